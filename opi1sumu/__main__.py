"""Entry point for `python -m opi1sumu`."""

from opi1sumu._cli import main

if __name__ == "__main__":
    raise SystemExit(main())

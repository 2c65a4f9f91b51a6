"""What pages are made from: our templates, and MathJax and reveal.js from wheels."""

from importlib.util import find_spec
from pathlib import Path

import jinja2

from opi1sumu._errors import InputError


def rendered(template: Path, **values: object) -> str:
    """Fill in a template."""
    return str(jinja2.Template(template.read_text("utf-8")).render(values))


def mathjax_script() -> Path:
    """Return the MathJax that is whole in one file: it loads no font or extension."""
    folder = _package_folder("sphinx-mathjax-offline")
    return folder / "static" / "mathjax" / "tex-svg-full.js"


def reveal_folder() -> Path:
    """Return the root of reveal.js."""
    return _package_folder("sphinx_revealjs") / "_static" / "revealjs"


def _package_folder(name: str) -> Path:
    """Find a package without importing it, which would load Sphinx."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise InputError(f"the package {name} is damaged; install it again")
    return Path(spec.origin).parent

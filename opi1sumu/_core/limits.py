"""How large an instance or a file may be."""

from opi1sumu._errors import InputError

MAX_OPERATIONS = 10**8
MAX_ARTICLE_EDGES = 50_000
MAX_FILE_BYTES = 1 << 30
MAX_UNPACKED_BYTES = 256 << 20
MAX_JSON_DEPTH = 32
MAX_DIGITS = 4000  # just under Python's own limit for printing an integer


def check_size(jobs: int, machines: int, method: str = "fast") -> None:
    """Refuse an instance that is past the limits, before anything is allocated."""
    if machines > MAX_OPERATIONS:
        raise InputError(
            f"machines is {machines:,}, and the limit is {MAX_OPERATIONS:,}"
        )
    if jobs * machines > MAX_OPERATIONS:
        raise InputError(
            f"{jobs:,} jobs on {machines:,} machines are {jobs * machines:,} "
            f"operations, and the limit is {MAX_OPERATIONS:,}"
        )
    edges = (jobs + machines - 1) * machines
    if method == "article" and edges > MAX_ARTICLE_EDGES:
        raise InputError(
            f"{jobs:,} jobs on {machines:,} machines give the article's method a "
            f"graph of up to {edges:,} edges, and its limit is "
            f"{MAX_ARTICLE_EDGES:,}; use the method 'fast'"
        )

"""The apparatus for the book's experiments."""

from opi1sumu.draw._growth import fitted_exponent
from opi1sumu.experiments._bicycles import on_the_bicycles, require_bicycles
from opi1sumu.experiments._box import Box, Finding, find_counterexample
from opi1sumu.experiments._counting import count_line
from opi1sumu.experiments._families import FAMILIES, random_instances
from opi1sumu.experiments._results import benchmark_results, benchmark_table
from opi1sumu.experiments._rules import check_rules
from opi1sumu.experiments._solvers import check_solver

__all__ = [
    "FAMILIES",
    "Box",
    "Finding",
    "benchmark_results",
    "benchmark_table",
    "check_rules",
    "check_solver",
    "count_line",
    "find_counterexample",
    "fitted_exponent",
    "on_the_bicycles",
    "random_instances",
    "require_bicycles",
]

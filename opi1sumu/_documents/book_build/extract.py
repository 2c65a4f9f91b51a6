"""Turn the cells tagged `export:NAME` into modules, and `figure:NAME` into files.

A notebook's metadata names its package and describes each module:

    opi1sumu: {package: chapter1, summary: "…", modules: {slots: "…"}}

A module gets the imports it needs from those of the notebook, and from its
siblings, so no cell has to import what an earlier cell has just defined.
"""

import ast
import base64
import subprocess
import symtable
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

import jupytext
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook

from opi1sumu._errors import CheckError

HEADER = "# Extracted from notebooks/"
_MODULE_FORMAT = {
    "extension": ".py",
    "format_name": "nomarker",
    "notebook_metadata_filter": "-all",
    "cell_metadata_filter": "-all",
    # The default would comment out a continuation line that starts with %.
    "comment_magics": False,
}


def extract_all(root: Path, notebooks: Mapping[str, NotebookNode]) -> dict[Path, str]:
    """Return the text of every extracted module, by path."""
    modules: dict[Path, str] = {}
    for name, notebook in notebooks.items():
        for path, text in _extract(root, name, notebook):
            if path in modules:
                raise CheckError(f"{name}.ipynb and another notebook both own {path}")
            if path.exists() and path.stat().st_size and not _is_extracted(path):
                raise CheckError(
                    f"{name}.ipynb would overwrite {path}, which has no header saying "
                    "that it was extracted; move or delete that file"
                )
            modules[path] = text
    return modules


def orphans(root: Path, modules: Mapping[Path, str]) -> list[Path]:
    """Return the extracted files on disk that no notebook produces any more."""
    on_disk = sorted((root / "opi1sumu").glob("*/*.py"))
    return [path for path in on_disk if path not in modules and _is_extracted(path)]


def figures_of(root: Path, name: str, notebook: NotebookNode) -> dict[Path, bytes]:
    """Return the PNG of each tagged cell that has one, by path."""
    chapter = name.partition("_")[0]
    return {
        root / "figures" / f"{chapter}_{figure}.png": base64.b64decode(png)
        for cell in notebook.cells
        for figure in _tag_values(cell, "figure")
        for output in cell.get("outputs", [])
        if (png := output.get("data", {}).get("image/png"))
    }


def _is_extracted(path: Path) -> bool:
    return path.read_bytes().startswith(HEADER.encode())


def _extract(
    root: Path, name: str, notebook: NotebookNode
) -> Iterator[tuple[Path, str]]:
    settings = notebook.metadata.get("opi1sumu", {})
    summaries = settings.get("modules", {})
    sources = _tagged_sources(name, notebook, summaries)
    if not sources:
        return
    package = settings.get("package", "")
    if not all(part.isidentifier() for part in (package, *sources)):
        raise CheckError(f"{name}.ipynb: package and module names must be identifiers")
    folder = root / "opi1sumu" / package
    header = (
        f"{HEADER}{name}.ipynb.\n"
        "# Edit the notebook, not this file, and run `opi1sumu book build`.\n"
    )
    yield folder / "__init__.py", f'{header}"""{settings.get("summary", name)}"""\n'
    definitions = {module: _defined_names(cells) for module, cells in sources.items()}
    notebook_imports = list(_imports(notebook))
    for module, cells in sources.items():
        imports = notebook_imports + [
            f"from opi1sumu.{package}.{sibling} import {defined}"
            for sibling, names in definitions.items()
            for defined in sorted(names - definitions[module])
        ]
        top = f'{header}"""{summaries[module]}"""\n\n' + "\n".join(imports)
        bare = new_notebook(cells=[new_code_cell(source) for source in (top, *cells)])
        path = folder / f"{module}.py"
        yield path, _tidy(root, path, jupytext.writes(bare, fmt=dict(_MODULE_FORMAT)))


def _tagged_sources(
    name: str, notebook: NotebookNode, summaries: Mapping[str, str]
) -> dict[str, list[str]]:
    sources: dict[str, list[str]] = {}
    for number, cell in enumerate(notebook.cells, 1):
        for module in _tag_values(cell, "export"):
            place = f"{name}.ipynb, cell {number}"
            if module not in summaries:
                raise CheckError(
                    f"{place}: describe the module '{module}' under opi1sumu.modules "
                    "in the notebook's metadata"
                )
            try:
                compile(cell.source, place, "exec")
            except SyntaxError as error:
                raise CheckError(
                    f"{place}, line {error.lineno}: an exported cell must be plain "
                    f"Python ({error.msg})"
                ) from error
            sources.setdefault(module, []).append(cell.source)
    return sources


def _imports(notebook: NotebookNode) -> Iterator[str]:
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        try:
            statements = ast.parse(cell.source).body
        except SyntaxError:
            continue  # A cell that is not exported may use magics.
        for statement in statements:
            if isinstance(statement, ast.Import | ast.ImportFrom):
                yield ast.unparse(statement)


def _defined_names(cells: list[str]) -> set[str]:
    """Return what the cells bind at the top level, but for the notebook's imports."""
    names = set()
    for statement in ast.parse("\n".join(cells)).body:
        if not isinstance(statement, ast.Import | ast.ImportFrom):
            scope = symtable.symtable(ast.unparse(statement), "cell", "exec")
            names |= {
                symbol.get_name()
                for symbol in scope.get_symbols()
                if symbol.is_local() or symbol.is_declared_global()
            }
    return names


def _tidy(root: Path, path: Path, source: str) -> str:
    """Have ruff drop the unused imports, find undefined names and lay out the rest."""
    for action in (["check", "--fix", "--select", "F401,F821,I"], ["format"]):
        command = [sys.executable, "-P", "-m", "ruff", *action]
        result = subprocess.run(
            [*command, "--quiet", "--no-cache", "--stdin-filename", str(path)],
            input=source,
            capture_output=True,
            encoding="utf-8",
            cwd=root,
        )
        if result.returncode:
            raise CheckError(f"cannot extract {path}:\n{result.stderr}")
        source = result.stdout
    return source


def _tag_values(cell: NotebookNode, prefix: str) -> list[str]:
    """Return the X of each of a cell's tags `prefix:X`."""
    parts = (tag.partition(":") for tag in cell.metadata.get("tags", []))
    return [value for key, _, value in parts if key == prefix]

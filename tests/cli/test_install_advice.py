"""Advice to install something names the Python in which the package is."""

import shlex
import sys

import pytest

from opi1sumu import InputError, _errors

PYTHON = "/my tools/bin/python"
PIP = [PYTHON, "-m", "pip", "install", "pandas"]


@pytest.mark.parametrize(
    ("has_pip", "has_uv", "command"),
    [
        (True, True, PIP),
        (False, True, ["uv", "pip", "install", "pandas", "--python", PYTHON]),
        (False, False, [PYTHON, "-m", "ensurepip", "&&", *PIP]),
    ],
)
def test_the_command_needs_only_what_is_there(monkeypatch, has_pip, has_uv, command):
    monkeypatch.setattr(sys, "executable", PYTHON)
    monkeypatch.setattr(_errors, "find_spec", lambda name: has_pip or None)
    monkeypatch.setattr(_errors, "which", lambda name: has_uv or None)
    assert shlex.split(_errors.install_command("pandas")) == command


def test_an_extra_is_added_to_the_package_where_it_is(monkeypatch, tmp_path):
    def advice():
        with pytest.raises(InputError) as error:
            _errors.require_extra("notebooks", "This", "no_such_module")
        return str(error.value)

    monkeypatch.setattr(_errors, "__file__", str(tmp_path / "opi1sumu" / "_errors.py"))
    assert 'install "opi1sumu[notebooks]"' in advice()
    (tmp_path / "pyproject.toml").touch()
    assert f'install -e "{tmp_path.resolve()}[notebooks]"' in advice()

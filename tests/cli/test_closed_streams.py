"""The command with one of its standard streams closed."""

import sys

import pytest


@pytest.mark.parametrize("name", ["stdin", "stdout", "stderr"])
def test_a_closed_stream_is_an_empty_one(cli, root, tmp_path, name):
    bicycles = root / "notebooks" / "data" / "bicycles.csv"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, name, None)
        assert cli("solve", bicycles, "-m", 3, "-o", "out.csv").status == 0
        if name == "stdin":
            assert "empty" in cli("solve", "-", "-m", 3).err
        getattr(sys, name).close()
    assert len((tmp_path / "out.csv").read_text().splitlines()) == 9

"""Which pictures a document may embed, and where its formulas are."""

import base64
from pathlib import Path

import pytest
from PIL import Image

from opi1sumu._documents.common.formulas import replace_formulas
from opi1sumu._documents.common.pictures import PictureError, embedded


@pytest.fixture
def talks(tmp_path, monkeypatch):
    """A notebook's folder within the current one, with pictures in and around both."""
    folder = tmp_path / "course" / "talks"
    folder.mkdir(parents=True)
    monkeypatch.chdir(folder.parent)
    for name in "my box.png", "схема.jpg", "../up.gif", "../../private.png":
        Image.new("RGB", (2, 2)).save(folder / name)
    (folder / "a.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"/>')
    for name in "secret.png", "secret.svg":
        (folder / name).write_text("<password>svg</password>")
    (folder / "link.png").symlink_to(tmp_path / "private.png")
    return Path("talks")


@pytest.mark.parametrize(
    ("address", "name", "kind"),
    [
        ("my%20box.png?raw=true", "my box.png", "png"),
        ("схема.jpg", "схема.jpg", "jpeg"),
        ("../up.gif", "../up.gif", "gif"),
        ("./a.svg", "a.svg", "svg+xml"),
    ],
)
def test_a_picture_is_embedded(talks, address, name, kind):
    content = base64.b64encode((talks / name).read_bytes()).decode()
    assert embedded(address, talks, {}) == f"data:image/{kind};base64,{content}"


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("../../private.png", "outside the notebook's folder"),
        ("%2E%2E/%2E%2E/private.png", "outside the notebook's folder"),
        ("link.png", "outside the notebook's folder"),
        ("secret.png", "not a picture"),
        ("secret.svg", "not a picture"),
        ("gone.png", "not in the notebook's folder"),
        ("a%00.png", "not in the notebook's folder"),
        (".", "not in the notebook's folder"),
        ("attachment:gone.png", "paste the picture again"),
        ("https://example.org/a.png", "on the web"),
    ],
)
def test_anything_else_is_refused_with_its_cause(talks, address, cause):
    with pytest.raises(PictureError, match=cause):
        embedded(address, talks, {})


@pytest.mark.parametrize(
    ("markdown", "marked"),
    [
        ("| $a|b$ | $$c$$ |", "| <$a|b$> | <$$c$$> |"),
        ("$a$$b$", "<$a$><$b$>"),
        (r"$\text{if $x$}$ $\{\$$", r"<$\text{if $x$}$> <$\{\$$>"),
        (r"\\(a\\) \\[b\\]", r"<\(a\)> <\[b\]>"),
        ("\\begin{align}\n- a\n\\end{align}", "<\\begin{align}\n- a\n\\end{align}>"),
        ("> $$\n> a > b\n> $$", "> <$$\na > b\n$$>"),
        ("$5\n\nand $a$", "$5\n\nand <$a$>"),
        (r"\$5 or \\$6, `$` $a$", r"\$5 or \\$6, `$` <$a$>"),
        ("```sh\n$a $b\n```\n$c$", "```sh\n$a $b\n```\n<$c$>"),
    ],
)
def test_formulas_are_found(markdown, marked):
    assert replace_formulas(markdown, "<{}>".format) == marked

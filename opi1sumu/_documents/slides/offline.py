"""Make finished HTML need no other file, whatever wrote its tags."""

import re
from collections.abc import Iterator
from pathlib import Path

from bs4 import Tag

from opi1sumu._documents.common.pictures import (
    Attachments,
    PictureError,
    embedded,
    is_on_web,
)

USE_A_PICTURE = "show a still picture of it instead"
WORDLESS = "img, svg, video, audio, table, hr, input, progress"
"""What shows though it has no text, and with no script."""
_PLAYERS = "audio, embed, iframe, object, video"
_WAYS_OUT = {
    "audio": "show it from code, with IPython.display.Audio",
    "video": "show it from code, with IPython.display.Video(…, embed=True)",
}
# An address at w3.org is the name of a namespace, and is never fetched.
_LOADS_MORE = re.compile(
    r"""["'](https?:)?//(?!www\.w3\.org)[\w.-]+\.\w|\brequire(js)?[.(]"""
)


def make_offline(html: Tag, folder: Path, attachments: Attachments) -> list[str]:
    """Embed the pictures, and take out what cannot work. Return a note on each loss."""
    return [
        *_embed_pictures(html, folder, attachments),
        *_replace_players(html),
        *_remove_code_from_outside(html),
    ]


def _embed_pictures(html: Tag, folder: Path, attachments: Attachments) -> Iterator[str]:
    # The browser would prefer these to the picture that is embedded.
    for choice in html.select("[srcset]"):
        del choice["srcset"]
    for picture in html.select("img, image"):
        for key in picture.attrs.keys() & {"src", "href", "xlink:href"}:
            try:
                picture[key] = embedded(str(picture[key]).strip(), folder, attachments)
            except PictureError as error:
                yield str(error)


def _replace_players(html: Tag) -> Iterator[str]:
    """Leave a link in place of a film, a sound or a page that is not embedded."""
    while player := next(filter(_is_from_outside, html.select(_PLAYERS)), None):
        address = _source(player)
        named = "" if address.startswith(("data:", "about:")) else address
        what = f"<{player.name}> {named}".strip()
        way_out = _WAYS_OUT.get(player.name, USE_A_PICTURE)
        yield f"the {what} is left out; {way_out}"
        stand_in = Tag(name="a", attrs={"href": named} if is_on_web(named) else {})
        stand_in.string = named
        player.replace_with(stand_in)


def _is_from_outside(player: Tag) -> bool:
    return player.name not in ("audio", "video") or _source(player)[:5] != "data:"


def _source(player: Tag) -> str:
    holder = player.select_one("source[src]") or player
    return str(holder.get("src") or holder.get("data") or "")


def _remove_code_from_outside(html: Tag) -> Iterator[str]:
    scripts = html.select("script")
    if any(s.has_attr("src") or _LOADS_MORE.search(s.get_text()) for s in scripts):
        yield f"a script needs the network, so what it draws is lost; {USE_A_PICTURE}"
        for script in scripts:
            script.extract()
        # They would keep the room of the chart.
        for box in html.select("div:is([id], [style]), canvas"):
            if not box.get_text().strip() and not box.select_one(f"{WORDLESS}, style"):
                box.extract()
    elif scripts:
        yield f"a script may not work outside Jupyter; if it does not, {USE_A_PICTURE}"
    for link in html.select("link[href]"):
        yield f"the styles {link['href']} are left out; copy them into a <style> tag"
        link.extract()
    # These would act on the whole deck.
    for setting in html.select("base, meta, title"):
        setting.extract()

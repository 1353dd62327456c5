"""A drawn figure as the bytes of a report: a PDF and a PNG to keep, and an SVG for the page."""

import io
import re
import zlib
from dataclasses import dataclass
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure

from girthbench.report.figures.canvas import ColumnFigure, drawing_on, lay_out
from girthbench.report.files import stamp

PNG_DPI = 150
# Text stays text, which is a fraction of the size of its outlines. The salt makes the ids repeatable.
_SVG_SETTINGS: dict[Any, Any] = {"svg.fonttype": "none", "svg.hashsalt": "girthbench"}


@dataclass(frozen=True)
class Picture:
    """One figure of a report."""

    name: str
    heading: str
    caption: str
    pdf: bytes
    png: bytes
    svg: str


def render(name: str, figure: ColumnFigure, heading: str = "") -> Picture:
    # From matplotlib 3.11 on, the ligature in "Ducoffe" would embed the font twice, at twice the time.
    for text in figure.findobj(lambda artist: hasattr(artist, "set_fontfeatures")):
        text.set(fontfeatures=["-liga"])
    with drawing_on(()):  # laid out once, and not again for each of the three files
        lay_out(figure)
        figure.set_layout_engine(None)
    pdf = _save(figure, "pdf", metadata={"Creator": stamp(f"{name}.pdf"), "CreationDate": None})
    png = _save(figure, "png", dpi=PNG_DPI, metadata={"Software": stamp(f"{name}.png")})
    with mpl.rc_context(_SVG_SETTINGS):
        svg = _save(figure, "svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    return Picture(name, heading, figure.caption, pdf, png, _for_the_page(svg.decode()))


def _save(figure: Figure, kind: str, **options: Any) -> bytes:
    packed = io.BytesIO()
    figure.savefig(packed, format=kind, **options)
    return packed.getvalue()


def _for_the_page(svg: str) -> str:
    """The bare element, with fewer digits and each style written once. That makes a page 40% smaller."""
    rules: dict[str, str] = {}

    def name_style(style: re.Match[str]) -> str:
        # Named by its content, since the rules of all figures apply to the whole page.
        name = f"s{zlib.crc32(style[1].encode()):x}"
        rules[name] = style[1].replace("'DejaVu Sans'", "'DejaVu Sans', Verdana", 1)  # alike in width
        return f'class="{name}"'

    def shrink(tag: re.Match[str]) -> str:
        text = re.sub(r"(\.\d\d)\d+", r"\1", re.sub(r"\s+", " ", tag[0]))
        text = re.sub(r' id="[\w.]+_\d+"| transform="rotate\(-?0 [^)]*\)"', "", text)
        return re.sub(r'style="([^"]*)"', name_style, text)

    body = re.sub(r">\s+<", "><", re.sub(r"<[^>]*>", shrink, svg[svg.index("<svg") :]))
    return body.replace(
        "</style>", "".join(f".{name}{{{rule}}}" for name, rule in rules.items()) + "</style>", 1
    )

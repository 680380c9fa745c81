"""PDF and pictures through Typst. The templates are fixed; all text reaches them as JSON, so it is never code."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import typst

from ..views.tables import TextTable
from .document import Block, Figure, Report, column_widths

PIXELS_PER_INCH = 170


def _compile(template: str, data: Any, **options: Any) -> Any:
    source = Path(__file__).with_name(template).read_bytes()
    # The bundled fonts alone give the same pages on every machine.
    return typst.compile(source, sys_inputs={"data": json.dumps(data)}, ignore_system_fonts=True, **options)


def _as_data(block: Block) -> dict[str, Any]:
    if isinstance(block, TextTable):
        headings = [each._asdict() for each in block.headings]
        return {"kind": "Table", **vars(block), "headings": headings, "widths": column_widths(block)}
    if isinstance(block, Figure):
        import vl_convert

        svg = vl_convert.vegalite_to_svg(block.specification, allowed_base_urls=[])
        return {"kind": "Figure", "title": block.title, "caption": block.caption, "svg": svg}
    return {"kind": type(block).__name__, **block._asdict()}


def to_pdf(report: Report) -> bytes:
    return _compile("report.typ", report._asdict() | {"blocks": [_as_data(block) for block in report.blocks]})


def to_pictures(figures: Sequence[Figure], captioned: bool = False) -> list[bytes]:
    if not figures:
        return []
    data = {"figures": [_as_data(figure) for figure in figures], "captioned": captioned}
    pages = _compile("pictures.typ", data, format="png", ppi=PIXELS_PER_INCH)
    return pages if isinstance(pages, list) else [pages]

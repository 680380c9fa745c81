"""A described report as a file."""

import re
import zipfile
from collections.abc import Sequence
from io import BytesIO

from .document import Figure, Report


def render(report: Report, format: str) -> bytes:
    if format == "docx":
        from .word import to_word

        return to_word(report)
    from .pdf import to_pdf

    return to_pdf(report)


def render_picture(figure: Figure) -> bytes:
    """One chart as PNG, with its title and caption."""
    from .pdf import to_pictures

    return to_pictures([figure], captioned=True)[0]


def file_stem(text: str) -> str:
    """User text as a file name that is safe on any system."""
    return re.sub(r"[\W_]+", "-", text).strip("-")[:60] or "hidrocalc"


def render_archive(reports: Sequence[tuple[str, Report]]) -> bytes:
    """A zip with a PDF for each named report. Numbers keep equal names apart."""
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for number, (name, report) in enumerate(reports, 1):
            archive.writestr(f"{number:02}-{file_stem(name.rpartition('.')[0] or name)}.pdf", render(report, "pdf"))
    return content.getvalue()

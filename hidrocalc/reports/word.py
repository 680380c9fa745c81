"""A report as a Word document that a student can go on writing."""

from collections.abc import Sequence
from io import BytesIO
from itertools import count
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import qn
from docx.shared import Cm, Pt

from ..locales import Language
from ..views.tables import Heading, TextTable
from .document import Figure, Formulas, Paragraph, Report, Section, column_widths
from .omml import to_omml
from .pdf import to_pictures

TEXT_WIDTH_CM = 17.0
PROSE_CHARACTERS = 30


class _Writer:
    def __init__(self, report: Report) -> None:
        self.document = document = docx.Document()
        self.say, self.numbers = Language.of(report.language), {"table": count(1), "figure": count(1)}
        page = document.sections[0]
        page.page_width, page.page_height, page.left_margin, page.right_margin = Cm(21), Cm(29.7), Cm(2), Cm(2)
        properties = document.core_properties
        properties.title, properties.author, properties.comments = report.title[:250], "", ""
        for language in document.styles.element.iter(qn("w:lang")):
            language.set(qn("w:val"), report.language)
        self.cell_style = document.styles.add_style("Table Text", document.styles["Normal"].type)
        self.cell_style.font.name, self.cell_style.font.size = "Calibri", Pt(8.5)
        self.cell_style.paragraph_format.space_after = Pt(0)

    def caption(self, kind: str, text: str) -> Any:
        """Numbered by a field, so that Word renumbers when the student adds their own."""
        word = self.say(f"report.{kind}")
        paragraph = self.document.add_paragraph(f"{word} ", "Caption")
        field = OxmlElement("w:fldSimple", {qn("w:instr"): f"SEQ {word} \\* ARABIC"})
        field.append(paragraph.add_run(str(next(self.numbers[kind])))._r)
        paragraph._p.append(field)
        paragraph.add_run(f". {text}")
        return paragraph

    def paragraph(self, block: Paragraph) -> None:
        style = {"bullet": "List Bullet", "warning": "List Bullet", "question": "List Number"}.get(block.style)
        run = self.document.add_paragraph(style=style).add_run(block.text)
        run.bold = block.style == "warning" or None
        run.font.size = Pt(8) if block.style == "small" else None
        if block.style == "question":
            self.document.add_paragraph()

    def table(self, block: TextTable) -> None:
        spacing = self.caption("table", block.title).paragraph_format
        spacing.keep_with_next, spacing.space_before, spacing.space_after = True, Pt(10), Pt(4)
        table = self.document.add_table(0, len(block.headings), "Light List Accent 1")
        widths = column_widths(block)
        shares = [min(width, (width * PROSE_CHARACTERS) ** 0.5) for width in widths]
        for column, share in zip(table.columns, shares):
            column.width = Cm(TEXT_WIDTH_CM * share / sum(shares))
        rows: list[Sequence[Heading | str]] = [block.headings, *block.rows]
        for contents in rows:
            for position, (cell, content) in enumerate(zip(table.add_row().cells, contents)):
                paragraph = cell.paragraphs[0]
                paragraph._p.style = self.cell_style.style_id
                if 0 < block.label_columns <= position and widths[position] <= PROSE_CHARACTERS:
                    paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
                _write_cell(paragraph, content)
        table.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))

    def formulas(self, block: Formulas) -> None:
        self.document.add_heading(block.title, 3)
        for equation in block.equations:
            self.document.add_paragraph()._p.append(parse_xml(to_omml(equation)))

    def figure(self, block: Figure, picture: bytes) -> None:
        paragraph = self.document.add_paragraph()
        paragraph.alignment, paragraph.paragraph_format.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True
        shape = paragraph.add_run().add_picture(BytesIO(picture), height=Cm(8.4))
        shape._inline.docPr.set("descr", block.title)
        self.caption("figure", f"{block.title}. {block.caption}")


def _write_cell(paragraph: Any, content: Heading | str) -> None:
    if isinstance(content, str):
        paragraph.add_run(content).bold = False
    elif content.base:
        paragraph.add_run(content.base).italic = True
        paragraph.add_run(content.subscript).font.subscript = True
        paragraph.add_run(f" ({content.unit})" if content.unit else "")
    else:
        paragraph.add_run(content.title)


def to_word(report: Report) -> bytes:
    writer, pictures = _Writer(report), iter(to_pictures(report.figures))
    writer.document.add_heading(report.title, 0)
    for line in report.details:
        writer.document.add_paragraph(line)
    for block in report.blocks:
        if isinstance(block, Section):
            writer.document.add_heading(block.text, 1).paragraph_format.page_break_before = block.new_page
        elif isinstance(block, Paragraph):
            writer.paragraph(block)
        elif isinstance(block, TextTable):
            writer.table(block)
        elif isinstance(block, Formulas):
            writer.formulas(block)
        else:
            writer.figure(block, next(pictures))
    content = BytesIO()
    writer.document.save(content)
    return content.getvalue()

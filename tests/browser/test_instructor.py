import zipfile
from io import BytesIO

import openpyxl
from playwright.sync_api import expect

HEADER = "Tubería;Q (L/s);Δh (mm);v (m/s);f\n"
CLASS = {
    "bien.csv": (HEADER + "PVC;0,4;250;1,76;0,0268\n").encode(),
    "copia.csv": (HEADER + "PVC;0,40;250,0;1,762;0,00671\n").encode(),
    "roto.xlsx": b"PK\x03\x04 not a workbook",
    "fanning.csv": (HEADER + "PVC;0,3;150;1,32;0,00716\n").encode(),
}


def test_a_class_with_a_broken_file(visit):
    instructor = visit("check")
    expect(instructor.main).to_contain_text("L = 2,3 m")
    instructor.choose("Práctica", "Pérdidas por fricción")
    instructor.upload(CLASS)
    lines = instructor.page.locator(".hc-table").first.locator("tbody tr")
    expect(lines).to_have_count(4)
    for name, text in (("bien", "Sin fallos"), ("copia", "Fanning"), ("roto", "dañado"), ("fanning.csv", "Fanning")):
        expect(lines.filter(has=instructor.page.locator("td:first-child", has_text=name))).to_contain_text(text)
    expect(instructor.page.locator(".hc-table").nth(2)).to_contain_text("bien.csv")
    summary = openpyxl.load_workbook(BytesIO(instructor.download("Resumen en Excel"))).worksheets[0]
    assert {cell.value for cell in summary["A"][1:]} == set(CLASS)
    assert len(zipfile.ZipFile(BytesIO(instructor.download("Un PDF por archivo"))).namelist()) == 4


def test_an_edited_rig_is_downloaded_loaded_and_used(visit):
    instructor = visit("rigs")
    instructor.click("Editar", "tab")
    instructor.fill("Longitud entre tomas, L", "0,75 m")
    expect(instructor.main).to_contain_text("ya se puede elegir")
    colleague = visit("rigs")
    colleague.upload({"banco.toml": instructor.download("Descargar")})
    colleague.click("Pérdidas por fricción", "link")
    colleague.choose("Equipo", "(editado)")
    expect(colleague.page.get_by_role("textbox", name="L (m)")).to_have_attribute("placeholder", "0,75")

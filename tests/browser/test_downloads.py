from playwright.sync_api import expect

from .harness import server

# Python imports sitecustomize at every start; this one ends the report workers at once.
BREAK_WORKERS = "import os, sys\nif 'hidrocalc.reports.worker' in sys.orig_argv: os._exit(1)"


def test_a_file_waits_for_a_slow_phone_while_classmates_work(visit):
    student, classmate = visit("friction"), visit("friction")
    with student.page.expect_download() as started:
        student.click("Guardar el caso")
    for temperature in ("18", "19", "21"):
        classmate.fill("T (°C)", temperature)
    late = student.context.request.get(started.value.url)
    assert late.status == 200
    assert "Cobre" in late.text()


def test_a_failed_report_says_so_in_spanish(visit, tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text(BREAK_WORKERS)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with server() as (url, _):
        student = visit(f"{url}/friction")
        student.click("Informe PDF")
        message = student.page.get_by_test_id("stDownloadButtonError")
        expect(message).to_be_visible()
        assert "No se pudo" in message.evaluate("each => getComputedStyle(each, '::after').content")
        assert b"Cobre" in student.download("Guardar el caso")

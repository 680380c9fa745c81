"""What the command line, the pages and Python callers all go through."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from .analysis.experiment import Result
from .analysis.messages import InputError, note
from .checking import verdicts
from .checking.classroom import CheckedFile
from .experiments import EXPERIMENTS
from .locales import LANGUAGES, Language
from .reading import keys
from .reading.case import Case
from .reading.files import read_bytes
from .reading.headers import IGNORE, corrected, understand
from .reading.loading import NamedFile, files_at, load, unpack_batch
from .reading.reader import case_settings, solve
from .reading.rigs import built_in_names
from .reading.settings import MARKS
from .reading.text_files import decode
from .views.exports import check_document, result_document
from .views.sheets import template_table

Source = str | PathLike[str] | bytes


def base_case(
    experiment: str,
    rig: str | PathLike[str] | None = None,
    settings: Mapping[str, object] | None = None,
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
) -> Case:
    """A case with no readings yet. Whatever is wrong with the options shows here, before any file is read."""
    if experiment not in EXPERIMENTS:
        raise InputError("unknown_experiment", name=experiment, names=list(EXPERIMENTS))
    if (decimal or "") not in MARKS:
        raise InputError("unknown_choice", name="decimal", text=decimal, choices=["point", "comma"])
    from_file = bool(rig) and rig not in built_in_names() and Path(rig or "").is_file()
    case = Case(
        experiment,
        rig_name="" if from_file else str(rig or ""),
        rig_text=decode(read_bytes(Path(rig or ""))) or "\n" if from_file else "",
        settings={name: str(value) for name, value in (settings or {}).items()},
        columns=dict(columns or {}),
        decimal=decimal or "",
    )
    _ = case.rig, case_settings(case)
    for text in case.columns.values():
        if text != IGNORE and not understand(case.experiment, text).key:
            names = [
                *keys.label_keys(case.experiment),
                *keys.input_keys(case.experiment),
                *keys.result_keys(case.experiment),
            ]
            raise InputError("unknown_meaning", text=text, names=list(dict.fromkeys(names)))
    return case


def solve_file(base: Case, data: bytes, sheet: str = "") -> tuple[Case, Result]:
    case, _, rivals = load(base, data, sheet)
    result = solve(case)
    headers = [*case.table.header, *(name for name, _ in case.table.constants)]
    # One correction may not suit every file of a batch, so an idle one is reported and not refused.
    idle = [wrong for wrong in base.columns if all(corrected(header, {wrong: IGNORE}) != IGNORE for header in headers)]
    notes = note("other_tables", name=case.table.name, items=rivals) if rivals else []
    notes += note("conflicting_columns.idle", items=idle, found=list(case.table.header)) if idle else []
    return case, replace(result, notes=(*notes, *result.notes) if idle else (*result.notes, *notes))


def check_case(case: Case, result: Result) -> list[verdicts.Cell]:
    return verdicts.check(result, case_settings(case).check_tolerance)


def check_file(base: Case, file: NamedFile, sheet: str = "") -> CheckedFile:
    """Never raises: one file must not stop a class."""
    try:
        if isinstance(file.content, InputError):
            raise file.content
        case, result = solve_file(base, file.content, sheet)
        return CheckedFile(file.name, result, check_case(case, result))
    except InputError as error:
        return CheckedFile(file.name, error=error)
    except Exception as error:
        return CheckedFile(file.name, error=InputError("internal", detail=type(error).__name__))


def check_sources(base: Case, sources: Sequence[Source], sheet: str = "") -> list[CheckedFile]:
    def named(position: int, source: Source) -> Iterable[NamedFile]:
        return [NamedFile(str(position), source)] if isinstance(source, bytes) else files_at([Path(source)])

    batch = unpack_batch(file for position, source in enumerate(sources, 1) for file in named(position, source))
    return [check_file(base, file, sheet) for file in batch]


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError:
        raise InputError("cannot_write", name=str(path)) from None


def write_template(base: Case, out: Path, say: Language) -> None:
    from .reports.templates import TEMPLATE_FORMATS

    if out.suffix.lower() not in TEMPLATE_FORMATS:
        raise InputError("bad_suffix", name=out.name, suffixes=list(TEMPLATE_FORMATS))
    write_file(out, TEMPLATE_FORMATS[out.suffix.lower()](replace(base, table=template_table(base, say)), say))


@contextmanager
def _speaking(lang: str, experiment: str) -> Iterator[Language]:
    """Gives an InputError its sentence, so that `str(error)` reads well in a notebook."""
    if lang not in LANGUAGES:
        raise ValueError(f"lang must be one of {LANGUAGES}")
    say = Language.of(lang, experiment)
    try:
        yield say
    except InputError as error:
        error.args = (say.say(error.message),)
        raise


def run(
    experiment: str,
    source: Source,
    *,
    rig: str | PathLike[str] | None = None,
    settings: Mapping[str, object] | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    lang: str = "es",
) -> dict[str, Any]:
    """Reduce the readings in a file (its path or its bytes). Gives what `hidrocalc run --format json` prints."""
    with _speaking(lang, experiment) as say:
        base = base_case(experiment, rig, settings, columns, decimal)
        data = source if isinstance(source, bytes) else read_bytes(Path(source))
        return result_document(solve_file(base, data, sheet or "")[1], say)


def check(
    experiment: str,
    *sources: Source,
    rig: str | PathLike[str] | None = None,
    settings: Mapping[str, object] | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    lang: str = "es",
) -> dict[str, Any]:
    """Check the results reported in files, folders or zips. Gives what `hidrocalc check --format json` prints."""
    with _speaking(lang, experiment) as say:
        base = base_case(experiment, rig, settings, columns, decimal)
        return check_document(check_sources(base, sources, sheet or ""), say)


def template(
    experiment: str, out: str | PathLike[str], *, rig: str | PathLike[str] | None = None, lang: str = "es"
) -> None:
    """Write a blank sheet, `.xlsx` or `.csv`, that reads back in once filled."""
    with _speaking(lang, experiment) as say:
        write_template(base_case(experiment, rig), Path(out), say)

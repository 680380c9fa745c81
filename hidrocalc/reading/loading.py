"""Files into cases: one file, or a class's folder or zip."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ..analysis.messages import InputError, Message
from . import limits
from .case import Case
from .files import read_bytes, read_grids
from .layout import find_tables, pick_table, rivals_of
from .stored import is_saved_case, open_case
from .table import Table


class Loaded(NamedTuple):
    case: Case
    tables: list[Table]  # all those in the file, the best first
    rivals: list[str]  # the names of others that fit as well


class NamedFile(NamedTuple):
    name: str
    content: bytes | InputError


def load(base: Case, data: bytes, sheet: str = "") -> Loaded:
    """The file's readings under the rig and settings of `base`, which also override those of a saved case."""
    if is_saved_case(data):
        saved = open_case(data)
        if saved.experiment_id != base.experiment_id:
            raise InputError("other_experiment", experiment=Message(f"title.{saved.experiment_id}"))
        rig = base if base.rig else saved
        merged = replace(
            saved,
            rig_name=rig.rig_name,
            rig_text=rig.rig_text,
            settings=saved.settings | base.settings,
            columns=saved.columns | base.columns,
            decimal=base.decimal or saved.decimal,
        )
        return Loaded(merged, [saved.table], [])
    tables = find_tables(base.experiment, read_grids(data), base.columns)
    if sheet:
        return Loaded(replace(base, table=pick_table(tables, sheet)), tables, [])
    return Loaded(replace(base, table=tables[0]), tables, rivals_of(base.experiment, tables, base.columns))


def _is_clutter(path: str) -> bool:
    return any(part.startswith((".", "~$", "__MACOSX")) or part == "Thumbs.db" for part in PurePosixPath(path).parts)


def _unzipped(file: NamedFile) -> Iterator[NamedFile]:
    """A zip's members; any other file, workbooks included, as it is."""
    if isinstance(file.content, InputError) or not file.content.startswith(b"PK"):
        yield file
        return
    try:
        archive = limits.open_archive(file.content)
    except InputError as error:
        yield NamedFile(file.name, error)
        return
    if not {"[Content_Types].xml", "mimetype"}.isdisjoint(archive.namelist()):
        yield file
        return
    for member in sorted(archive.infolist(), key=lambda each: each.filename):
        if not member.is_dir() and not _is_clutter(member.filename):
            try:
                yield NamedFile(member.filename, limits.read_member(archive, member))
            except InputError as error:
                yield NamedFile(member.filename, error)


def unpack_batch(files: Iterable[NamedFile]) -> list[NamedFile]:
    batch, size = [], 0
    for file in islice((member for each in files for member in _unzipped(each)), limits.BATCH_FILES + 1):
        size += 0 if isinstance(file.content, InputError) else len(file.content)
        if size > 2 * limits.UNPACKED_BYTES:
            raise InputError("unpacks_too_large", megabytes=2 * limits.UNPACKED_BYTES // limits.MEGABYTE)
        batch.append(file)
    if len(batch) > limits.BATCH_FILES:
        raise InputError("too_many_files", limit=limits.BATCH_FILES)
    if not batch:
        raise InputError("no_files")
    return batch


def files_at(paths: Iterable[Path]) -> Iterator[NamedFile]:
    for path in paths:
        inside = sorted(each for each in path.rglob("*") if each.is_file()) if path.is_dir() else []
        named = [(each.relative_to(path).as_posix(), each) for each in inside]
        for name, each in (
            [pair for pair in named if not _is_clutter(pair[0])] if path.is_dir() else [(path.name, path)]
        ):
            try:
                limit = limits.UNPACKED_BYTES if each.suffix.lower() == ".zip" else limits.FILE_BYTES
                yield NamedFile(name, read_bytes(each, limit))
            except InputError as error:
                yield NamedFile(name, error)

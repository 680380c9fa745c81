"""Everything that a result depends on, as the user wrote it. Pages, files and the command line all make one."""

from dataclasses import dataclass, field

from ..analysis.experiment import Experiment
from ..experiments import EXPERIMENTS
from .rigs import Rig, built_in, parse_rig
from .table import Table

REPORT_FIELDS = ("title", "course", "authors", "date")


@dataclass(frozen=True)
class Case:
    experiment_id: str
    table: Table = field(default_factory=Table)
    rig_name: str = ""  # a built-in rig
    rig_text: str = ""  # or the user's own, whole
    settings: dict[str, str] = field(default_factory=dict)
    columns: dict[str, str] = field(default_factory=dict)  # a header, and what to read it as
    decimal: str = ""  # "point" or "comma", for numbers such as 1.250
    taps: tuple[dict[str, str], ...] = ()  # a circuit's line, where it differs from the rig's
    reported: dict[str, dict[str, str]] = field(default_factory=dict)  # typed results: by key, then by `row_name`
    report: dict[str, str] = field(default_factory=dict)  # REPORT_FIELDS
    example: str = ""  # the example that these readings came from, so that reports keep its credit

    @property
    def experiment(self) -> Experiment:
        return EXPERIMENTS[self.experiment_id]

    @property
    def rig(self) -> Rig | None:
        if self.rig_text:
            return parse_rig(self.rig_text)
        return built_in(self.rig_name) if self.rig_name else None


def row_name(group: str, run: str) -> str:
    """Names a result row, or with no run its group, in a way that survives edits to other rows."""
    return f"{group}|{run}"

"""What an experiment reads."""

import math
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from .steps import Slip


class Tolerance(NamedTuple):
    """A standard uncertainty: in SI units, or as a fraction of the value."""

    absolute: float = 0.0
    relative: float = 0.0


class Origin(IntEnum):
    """Where a value came from, weakest first."""

    NONE = 0
    DEFAULT = 1
    ASSUMED = 2  # in the rig or a reference table, unconfirmed
    RIG = 3
    CONSTANT = 4  # written above the table
    SET = 5
    COLUMN = 6


POSITIVE = (math.ulp(0.0), math.inf)
NOT_NEGATIVE = (0.0, math.inf)


@dataclass(frozen=True)
class Input:
    key: str
    u: Tolerance = Tolerance()  # noqa: RUF009 (immutable)
    shared: bool = False  # geometry or a fluid property: its error is the same on all rows of a group
    default: float | str | None = None
    possible: tuple[float, float] = (-math.inf, math.inf)
    usual: tuple[float, float] | None = None  # on a teaching bench; beyond it the unit is suspect
    choices: tuple[str, ...] = ()  # a word from these
    reference: str = ""  # or an entry of this reference table, which brings values of its own
    from_label: bool = False  # the group's label can name the choice
    name: str = ""  # what users call it, where that is not the key: `dh_read` is `dh`
    family: str = ""  # `u_D` also serves `D1`; heights of one family share their resolution
    height: bool = False  # read on a scale, so coarse writing means a coarse reading
    numbered: bool = False  # stands for Z1, Z2, ...
    rivals: tuple[str, ...] = ()  # other ways to say the same thing; the stronger origin silences the weaker
    hidden: bool = False  # filled from reference tables, not by users
    slips: tuple[Slip, ...] = ()

    @property
    def public(self) -> str:
        return self.name or self.key

    @property
    def is_word(self) -> bool:
        return bool(self.choices or self.reference)

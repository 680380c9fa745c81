"""The keys that a sheet may hold for an experiment, and the names and dimensions that each goes by."""

from collections import defaultdict
from functools import cache

from ..analysis.experiment import Experiment
from ..analysis.inputs import Input
from ..analysis.quantities import quantity, split_number
from .words import plain, vocabulary

LABELS = ("group", "run", "tap", "excluded")
# The amounts that can be timed, in the order that the steps prefer them. A pair is a start and an end.
GAUGED = (("V_start", "V_end"), ("V",), ("m_start", "m_end"), ("m",), ("level1", "level2"))
GAUGING_KEYS = ("t", *(key for amount in GAUGED for key in amount))
HEAD_KEYS = ("dh", "dp", "h1", "h2", "p1", "p2")
_REPEATABLE = ("t", "V", "m", "Q", "T")
_USUAL_INTERMEDIATES = ("A", "hv", "rel_roughness", "dh", "dp", "v", "Re", "f_theory", "h_theory", "regime")

# One header can feed several inputs, and its unit decides which: a `dh` in mbar is a pressure.
_BY_DIMENSION = {
    **dict.fromkeys(("dh", "dp"), ("dh_read", "dh_hg", "dp_read")),
    **dict.fromkeys(("h1", "p1"), ("h1", "h1_hg", "p1")),
    **dict.fromkeys(("h2", "p2"), ("h2", "h2_hg", "p2")),
    "h": ("h", "p"),
    "p": ("p", "p_head"),
    **dict.fromkeys(("w", "m"), ("w", "m")),
}


@cache
def result_keys(experiment: Experiment) -> tuple[str, ...]:
    computed = {key for step in experiment.steps(frozenset()) for key in step.keys}
    wanted = (*experiment.row_keys, *experiment.group_keys, *_USUAL_INTERMEDIATES, "rho", "mu", "nu")
    return tuple(key for key in dict.fromkeys(wanted) if key in computed)


@cache
def input_keys(experiment: Experiment) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.public for each in experiment.inputs if not each.hidden))


def label_keys(experiment: Experiment) -> tuple[str, ...]:
    return tuple(key for key in LABELS if key != ("group" if experiment.by_tap else "tap"))


def inputs_for(experiment: Experiment, key: str) -> list[Input]:
    """The inputs that a header with this key could feed, its own first."""
    found = filter(None, map(experiment.find_input, _BY_DIMENSION.get(key, (key,))))
    return sorted(found, key=lambda each: each.public != key)


def is_word(experiment: Experiment, key: str) -> bool:
    declared = experiment.find_input(key)
    return key in LABELS or key in experiment.classes or bool(declared and declared.is_word)


def targets(experiment: Experiment, key: str) -> dict[str, str]:
    """For each dimension that the key accepts, the input or result that takes the value."""
    if is_word(experiment, key):
        return {}
    found: dict[str, str] = {}
    for target in [each.key for each in inputs_for(experiment, key)] or [key]:
        found.setdefault(quantity(target, experiment.id).dimension, target)
    if "absolute_temperature" in found:
        found["temperature"] = key
    return found


def _is_gauged(experiment: Experiment, key: str) -> bool:
    return key in _REPEATABLE and {key, "t"} <= experiment.input_of.keys()


def is_repeatable(experiment: Experiment, key: str) -> bool:
    return _is_gauged(experiment, key) or _is_head(experiment, key)


def takes_number(experiment: Experiment, key: str) -> bool:
    """Whether `key 3` means something: a repeat, or a tap."""
    if experiment.by_tap and key in ("h", "p"):
        return True
    return is_family(experiment, key) or _is_gauged(experiment, key)


def _is_head(experiment: Experiment, key: str) -> bool:
    return key in HEAD_KEYS and "h1" in experiment.input_of


def numbered_name(experiment: Experiment, key: str, number: int) -> str:
    """The header that reads back as this repeat or tap. A head's repeat says so, as `dh2` may be another gauge."""
    if not number:
        return key
    return f"{key} repeat {number}" if _is_head(experiment, key) else f"{key}{number}"


def is_family(experiment: Experiment, key: str) -> bool:
    """`Z` means nothing without its number."""
    declared = experiment.input_of.get(key)
    return bool(declared and declared.numbered)


def family_of(experiment: Experiment, key: str) -> str:
    family, _ = split_number(key)
    return family if is_family(experiment, family) else key


@cache
def names(experiment: Experiment) -> dict[str, list[str]]:
    """Every name, in plain form, and the keys that it may stand for."""
    words = vocabulary()
    own = (*label_keys(experiment), *input_keys(experiment), *result_keys(experiment))
    borrowed = words["borrows"].get(experiment.id, "")
    sections = [{key: [key] for key in own}, *(words["experiments"].get(id, {}) for id in (experiment.id, borrowed))]
    found: dict[str, list[str]] = defaultdict(list)
    for section in (*sections, words["names"]):
        for key, spellings in section.items():
            for name in map(plain, spellings if key in own else ()):
                if key not in found[name]:
                    found[name].append(key)
    return dict(found)

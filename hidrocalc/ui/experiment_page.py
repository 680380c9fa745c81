"""The page of any experiment, top to bottom."""

from collections.abc import Callable

import streamlit as st

from ..analysis.experiment import Result
from ..locales import Language
from . import results, tabs
from .charts import show_charts
from .downloads import show_downloads
from .extras import Extras, Panel
from .navigation import framed
from .parameters import show_parameters
from .readings import show_example_bar, show_readings
from .session import Record, language, record_of
from .verdicts import show_checking
from .widgets import contained


def needing_result(show: Callable[[Record, Result, Language], None]) -> Panel:
    def panel(record: Record, say: Language) -> None:
        if result := record.solved.result:
            show(record, result, say)
        else:
            st.caption(say("results.waiting"))

    return panel


def _show_tabs(record: Record, extras: Extras, say: Language) -> None:
    panels = {
        "table": needing_result(tabs.show_result_tables),
        "charts": needing_result(show_charts),
        **extras.tabs,
        "worked": needing_result(tabs.show_worked),
        "check": needing_result(show_checking),
        "guide": tabs.show_guide,
    }
    places = st.tabs(
        [say(f"tab.{name}") for name in panels], key=f"tabs-{say.experiment}-{say.code}", on_change="rerun"
    )
    for place, show in zip(places, panels.values()):
        if place.open:
            with place, contained(say):
                show(record, say)


@framed
def show_experiment(id: str, extras: Extras = Extras()) -> None:  # noqa: B008 (immutable)
    say, record = language().about(id), record_of(id)
    result = record.solved.result
    st.title(say(f"title.{id}"), anchor=False)
    show_example_bar(record, say)
    with contained(say):
        show_parameters(record, result, say, extras.setup)
    st.header(say("table.readings"), anchor=False)
    with contained(say):
        show_readings(record, say)
    st.header(say("report.results"), anchor=False)
    with st.container(gap="xsmall"), contained(say):
        if result:
            results.show_headlines(result, say)
            results.show_notes(record, result, say)
    _show_tabs(record, extras, say)
    st.header(say("share.title"), anchor=False)
    show_downloads(record, say)

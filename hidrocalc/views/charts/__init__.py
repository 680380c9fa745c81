"""Every chart that an experiment can name. Each builder gives plots; `vega` and the Excel report draw them."""

from collections.abc import Callable

import numpy as np

from ...analysis.experiment import Result
from ...locales import Language
from . import balls, lines, losses, meters, moody, plates
from .plot import Plot

BUILDERS: dict[str, Callable[[Result, Language], list[Plot]]] = {
    builder.__name__: builder
    for builder in (
        moody.moody, losses.loss_flow, losses.f_reynolds, losses.c_reynolds, losses.f_c, losses.loss_velocity,
        losses.loss_parity, losses.proposed_equation, losses.k_reynolds, losses.minor_loss, losses.k_literature,
        losses.k_bends, meters.discharge_line, meters.flow_parity, meters.flow_error, meters.cd_reynolds,
        meters.calibration_curves, meters.calibration_log, meters.calibration_parity, meters.calibration_error,
        lines.piezometric_lines, lines.energy_lines, lines.gaugings, lines.loss_order, plates.force_parity,
        plates.force_depth, plates.prisms, balls.viscosity_reference, balls.velocity_diameter,
        balls.viscosity_temperature,
    )
}  # fmt: skip


@np.errstate(all="ignore")
def plots(result: Result, chart: str, say: Language) -> list[Plot]:
    """Those that have something to show."""
    return [plot for plot in BUILDERS[chart](result, say) if plot.has_data]


def all_plots(result: Result, say: Language) -> list[Plot]:
    return [plot for chart in result.experiment.charts for plot in plots(result, chart, say)]

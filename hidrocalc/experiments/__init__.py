"""One declaration an experiment."""

from ..analysis.experiment import Experiment
from .calibration import CALIBRATION
from .circuit import CIRCUIT
from .dimensional import DIMENSIONAL
from .fittings import FITTINGS
from .flowmeter import FLOWMETER
from .friction import FRICTION
from .hydrostatics import HYDROSTATICS
from .piezometric import PIEZOMETRIC
from .regimes import REGIMES
from .viscosity import VISCOSITY

EXPERIMENTS: dict[str, Experiment] = {
    experiment.id: experiment
    for experiment in (
        VISCOSITY, HYDROSTATICS, FLOWMETER, CALIBRATION, DIMENSIONAL, FRICTION, FITTINGS, PIEZOMETRIC, REGIMES, CIRCUIT,
    )
}  # fmt: skip

"""Fluid-mechanics lab calculations. Only the names listed here are public: see docs/cli-api.md."""

from .analysis.messages import InputError
from .api import check, run, template

__all__ = ["InputError", "check", "run", "template"]

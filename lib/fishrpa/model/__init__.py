"""Life history, the life cycle and its matrix, yearly variation and the projection."""

from fishrpa.model.matrix import Matrix
from fishrpa.model.model import GROWTH_STATES, Model, load
from fishrpa.model.treatment import Kill, Treatment, Trend

__all__ = ["GROWTH_STATES", "Kill", "Matrix", "Model", "Treatment", "Trend", "load"]

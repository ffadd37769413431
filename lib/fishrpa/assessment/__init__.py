"""The assessment: the one record in which results become verdicts, and the tables made from it."""

from fishrpa.assessment.populations import ByPopulation, Populations
from fishrpa.assessment.record import Assessment, assess

__all__ = ["Assessment", "ByPopulation", "Populations", "assess"]

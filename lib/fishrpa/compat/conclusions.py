"""Stand-in."""

from fishrpa.assessment.conclusions import *  # noqa: F403

"""Recovery potential assessments that can be rerun."""

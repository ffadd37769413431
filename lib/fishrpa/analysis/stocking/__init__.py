"""Whether released fish found a population that sustains itself."""

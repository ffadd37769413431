"""How much harm the population can bear, and how it responds to each kind."""

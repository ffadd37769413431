"""How many adults make a viable population, and how much habitat they need."""

"""Where the population is heading: its risk of extinction and its time to recovery."""

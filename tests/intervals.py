"""How often the intervals of trend and biomass hold the truth: `python tests/intervals.py`."""

import numpy as np
from fishrpa import fit
from fitting.trawls import covers, series, trawl, yearly
from joblib import Parallel, delayed

SERIES, SURVEYS = 1000, 100
TRAWLS = {
    "1,000 tows in 5 years, gamma catches": {"tows": 1000},
    "250 tows in 5 years": {"tows": 250},
    "1,000 tows, lognormal catches": {"tows": 1000, "lognormal": True},
    "1,000 tows, a pattern that shifts each year": {"tows": 1000, "shifting": 0.5},
}


def trend_is_covered(*settings):
    return covers(fit("trend", series(*settings)).table[:1], np.exp(-0.04))


def biomass_is_covered(seed, settings):
    tows, grid, truth = trawl(seed, years=5, side=(40, 30), **settings)
    found = fit("biomass", tows, grid=grid)
    table = yearly(found)
    return covers(table, truth).mean(), np.median(table["estimate"] / truth), bool(found.warnings)


def main():
    run = Parallel(-1)
    for sds in ((0.1, 0.1), (0.1, 0.3), (0.2, 0.1)):
        for years in (10, 20, 30):
            share = np.mean(run(delayed(trend_is_covered)(n, years, *sds) for n in range(SERIES)))
            print(f"Trend, SDs {sds}, {years} years: {share:.1%}", flush=True)
    for name, settings in TRAWLS.items():
        results = run(delayed(biomass_is_covered)(seed, settings) for seed in range(SURVEYS))
        share, ratio, warned = np.mean(results, axis=0)
        print(f"Biomass, {name}: {share:.1%}; {ratio:.2f} of the truth; {warned:.0%} warned")


if __name__ == "__main__":
    main()

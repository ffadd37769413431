"""Speed, as ratios of times within one run: `python tests/benchmark.py`."""

import argparse
import io
import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
import timeit
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

import numpy as np
from fishrpa import fit
from fishrpa.analysis import harm_grid, mvp, results, summary
from fishrpa.analysis.target import critical_sizes
from fishrpa.model.draws import STRETCH
from fishrpa.publish.scaffold import start_book
from fitting.trawls import trawl
from other_fish import other
from publish.tiny_book import append, in_own_process
from small_fish import SPECIES, species

ROOT = Path(__file__).parents[1]
REPEATS = 3
REPLICATES, R_REPLICATES = 20_000, 2000
# A file of the book, the line after which a sentence is added, and what starts a line of prose.
REWORDINGS = {
    "say.scope.verdict": ("text/scope.md", r"\{% macro verdict\(.*\n", "  "),
    "say.target.size": ("text/target.md", r"\{% macro size\(.*\n", "  "),
    "a cell of Element 13": ("elements/element_13.py", r'# %%.*language="prose".*\n', "# "),
}


def least_seconds(*jobs):
    """The best CPU time of each job. They take turns, so a busy spell touches them all alike."""
    seconds = np.empty((REPEATS, len(jobs)))
    for repeat, index in np.ndindex(seconds.shape):
        results._memory.clear()
        start = time.process_time()
        jobs[index]()
        seconds[repeat, index] = time.process_time() - start
    return seconds.min(axis=0)


def peak_bytes(job):
    """The most memory that this process has held, once the job is done."""
    results._memory.clear()
    job()
    if sys.platform == "win32":
        import psutil

        return psutil.Process().memory_info().peak_wset
    import resource

    unit = 1 if sys.platform == "darwin" else 1024
    return unit * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def steps(model, replicates):
    return len(model.census.stages) * model.parameters.simulation.years * replicates


def one_scenario(model):
    """The whole extinction curve at one catastrophe rate."""
    model = model.with_values({"simulation.replicates": REPLICATES})
    return lambda: critical_sizes.critical_sizes(model, [model.parameters.catastrophes.rate])[0]


def populations(count):
    """Their summary at the best estimates. Each has its own mortality, so they share no run."""
    own = {"abundance": 60_000, "interval": [45_000, 80_000]}
    named = {f"p{n}": own | {"set": {"mortality.adult": 1 + n / 100}} for n in range(count)}
    model = other("three_rivers", {"populations": named}).without_ranges()
    return lambda: summary(model)


def generality(pygmy_step):
    """What stages and named populations cost."""
    stages = other("sturgeon", {"maximum_growth_rate": 1.1})
    ages = stages.with_values({"life_table.years": None, "life_table.stage": None})
    staged, aged = least_seconds(one_scenario(stages), one_scenario(ages)) / steps(
        stages, REPLICATES
    )
    one = populations(1)
    ten_alone, ten_together = least_seconds(ten_times(one), populations(10))
    return [
        ("Four stages / four ages", staged / aged, "at most", 2),
        ("Four stages / Pygmy Whitefish", staged / pygmy_step, "at most", 2),
        ("Ten populations / one", 10 * ten_together / ten_alone, "at most", 11),
    ]


def surveys():
    """A biomass from 2,000 tows on 7,000 cells, and from ten times the tows."""
    usual, tenfold = (
        partial(fit, "biomass", tows, grid=grid, viable_area=20_000)
        for tows, grid, _ in (trawl(1, n, years=10, side=(100, 70)) for n in (2000, 20_000))
    )
    with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
        gigabytes = fresh.submit(peak_bytes, usual).result() / 1e9
    seconds, tenfold_seconds = least_seconds(usual, tenfold)
    return [
        ("Biomass of 2,000 tows: seconds", seconds, "at most", 15),
        ("Biomass of 2,000 tows: GB", gigabytes, "at most", 1),
        ("Ten times the tows: time", tenfold_seconds / seconds, "at most", 12),
    ]


def elapsed(root, *arguments, edit=lambda: None, repeats=REPEATS):
    """The best time of a command, each time after `edit`."""
    best = np.inf
    for _ in range(repeats):
        edit()
        start = time.perf_counter()
        in_own_process(root, *arguments)
        best = min(best, time.perf_counter() - start)
    return best


def reword(path, after, margin, sentence):
    text = path.read_text(encoding="utf-8")
    text, count = re.subn(after, rf"\g<0>{margin}{sentence}\n", text, count=1)
    if not count:
        sys.exit(f"{path.name} no longer has a line like {after}. Correct REWORDINGS.")
    path.write_text(text, encoding="utf-8")


def reworded(root, uncached):
    """The two macros open findings, so the summaries and the abstract repeat them."""
    rows = []
    for number, (name, (file, after, margin)) in enumerate(REWORDINGS.items()):
        sentence = f"This is rewording {number}."
        edit = partial(reword, root / "book" / file, after, margin, sentence)
        seconds = elapsed(root, "build", "--html-only", edit=edit)
        pages = root.glob("_build/html/book/**/*.html")
        if not (shown := sum(sentence.encode() in page.read_bytes() for page in pages)):
            sys.exit(f"No page shows the rewording of {name}.")
        print(f"Seconds: reworded {name} {seconds:.1f}, on {shown} pages")
        rows.append((f"Reworded {name} / uncached", seconds / uncached, "at most", 0.15))
    return rows


def rewording():
    """Only that part of `waits`."""
    with tempfile.TemporaryDirectory() as folder:
        start_book(root := Path(folder))
        uncached = elapsed(root, "build", repeats=1)
        print(f"Seconds: uncached book {uncached:.0f}")
        return reworded(root, uncached)


def waits():
    """What an author waits for, in elapsed seconds, on a copy of the whole book."""

    def after_adding_to(file):
        edit = partial(append, root / "book" / file, "\nOne more sentence.\n")
        return elapsed(root, "build", "--html-only", edit=edit)

    with tempfile.TemporaryDirectory() as folder:
        start_book(root := Path(folder))
        uncached = elapsed(root, "build", repeats=1)
        kept = sorted(root.glob("_build/.cache/results/*"))
        page = after_adding_to("references.md")
        notes = after_adding_to("warmouth/element_13.notes.md")
        rewordings = reworded(root, uncached)
        simulated = len(list(root.glob("_build/.cache/results/*"))) - len(kept)
        shutil.rmtree(root / "_build/.cache/fishrpa-book")
        everything = elapsed(root, "build", repeats=1)
        check = elapsed(root, "check", "pygmy_whitefish")
        command = [sys.executable, "-c", "import pandas, pydantic, xarray"]
        imports = min(timeit.repeat(partial(subprocess.run, command), number=1, repeat=REPEATS))
    print(
        f"Seconds: uncached book {uncached:.0f}, all documents {everything:.1f}, edited page "
        f"{page:.1f}, edited notes {notes:.1f}, check {check:.2f}, bare imports {imports:.2f}"
    )
    return [
        ("Edited page / writing all documents", page / everything, "at most", 0.2),
        ("Edited notes / uncached book", notes / uncached, "at most", 0.1),
        *rewordings,
        ("Edited words: new simulations", simulated, "at most", 0),
        ("check / importing its libraries", check / imports, "at most", 2),
    ]


def against(commit, options):
    """The CPU of this checkout and of `commit`, each run by its own code with nothing cached."""

    def seconds(tree, *arguments):
        own = {"PYTHONPATH": str(tree / "lib"), "FISHRPA_PROJECT": str(tree)}
        environment = {k: v for k, v in os.environ.items() if k != "FISHRPA_CACHE"} | own
        before = os.times()
        command = [sys.executable, *arguments]
        subprocess.run(command, cwd=tree, env=environment, check=True, stdout=subprocess.DEVNULL)
        return sum(os.times()[2:4]) - sum(before[2:4])

    def build(tree):
        with tempfile.TemporaryDirectory() as out:
            return seconds(tree, "-m", "fishrpa", "build", "--out", out, *options)

    def summaries(tree, *flags):
        flags = flags if tree == ROOT else ()  # the commit is timed as it ran by default
        return sum(seconds(tree, "-m", "fishrpa", "summary", name, *flags) for name in SPECIES)

    def ratio(job):
        # In this order, a machine that slows steadily touches both alike.
        now, then, then_again, now_again = map(job, [ROOT, earlier, earlier, ROOT])
        print(
            f"CPU seconds: {now:.0f} and {now_again:.0f}, against {then:.0f} and {then_again:.0f}"
        )
        return (now + now_again) / (then + then_again)

    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall(earlier := Path(folder), filter="data")
        for tree in (ROOT, earlier):
            seconds(tree, "-m", "compileall", "-q", "lib")
        if options != ["summary"]:
            return [(f"Uncached book / that of {commit}", ratio(build), "at most", 1.15)]
        quick = ratio(lambda tree: summaries(tree, "--best-estimates"))
        return [
            (f"summary / that of {commit}", ratio(summaries), "at most", 3),
            ("The same with --best-estimates", quick, "at most", 1),
        ]


def ten_times(job):
    """As long as a tenfold job: the best of short runs would dodge busy spells."""

    def repeated():
        for _ in range(10):
            results._memory.clear()
            job()

    return repeated


def run_in_r(model, tabulated):
    """CPU seconds, and the mean lowest number of adults from a start of one."""
    parameters, cycle = model.parameters, model.cycle
    values = {
        "replicates": R_REPLICATES,
        "tabulated": int(tabulated),
        "years": parameters.simulation.years,
        "start": model.engine.stable_structure,
        "maturity": cycle.maturity,
        "mortality": cycle.mortality,
        "eggs": cycle.rates.eggs,
        "egg_survival": model.egg_survival,
        "egg_capacity": model.engine.eggs_per_adult,
        "strength": model.density.strength,
        "stretch": STRETCH,
        "cv": parameters.variation.mortality_cv,
        "correlation": parameters.variation.mortality_correlation,
        "recruitment_sd": parameters.variation.recruitment_sd,
        "catastrophe_chance": model.catastrophe_chance(),
        "least_loss": parameters.catastrophes.least_loss,
        "greatest_loss": parameters.catastrophes.greatest_loss,
        "loss_shape": parameters.catastrophes.shape,
    }
    items = [f"{name} = c({', '.join(map(str, np.ravel(each)))})" for name, each in values.items()]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.R")
        path.write_text(f"list({', '.join(items)})\n", encoding="utf-8")
        printed = subprocess.check_output(["Rscript", Path(__file__).with_suffix(".R"), path])
    return map(float, printed.split())


def engine():
    os.environ.pop("FISHRPA_CACHE", None)
    pygmy, whitefish = species("pygmy_whitefish"), species("lake_whitefish").scenario("p50")
    generator, buffer, fills = np.random.default_rng(1), np.empty(REPLICATES), 900
    larger = pygmy.with_values(
        {"simulation.replicates": 10 * pygmy.parameters.simulation.replicates}
    )
    scenario, usual, tenfold = one_scenario(pygmy), partial(mvp, pygmy), partial(mvp, larger)
    usual_bytes, tenfold_bytes = peak_bytes(usual), peak_bytes(tenfold)  # before any other peak

    def deviates():
        for _ in range(fills):
            generator.standard_normal(out=buffer)

    cells = harm_grid(whitefish).adults.sel(bound="median").size
    seconds = least_seconds(
        deviates, scenario, lambda: harm_grid(whitefish), ten_times(usual), tenfold
    )
    grid_steps = cells * steps(whitefish, results.grid_replicates(whitefish))
    deviate, step, grid_step = seconds[:3] / [
        fills * buffer.size,
        steps(pygmy, REPLICATES),
        grid_steps,
    ]
    costs = {"One normal deviate": deviate, "Pygmy Whitefish": step, "Harm grid": grid_step}
    rows = [("Pygmy Whitefish / normal deviate", step / deviate, "at most", 1.7)]
    if shutil.which("Rscript"):
        lowest = pygmy.parameters.viability.threshold / scenario()
        for name, tabulated in (("R loop", False), ("R loop with tabulated qbeta", True)):
            r_seconds, r_lowest = run_in_r(pygmy, tabulated)
            if abs(r_lowest - lowest.mean()) > 4 * lowest.std() / R_REPLICATES**0.5:
                sys.exit(f"The R loop is another model: it gives {r_lowest}, not {lowest.mean()}.")
            costs[name] = r_seconds / steps(pygmy, R_REPLICATES)
        rows.append(("R loop / Pygmy Whitefish", costs["R loop"] / step, "at least", 75))
    else:
        print("Rscript was not found, so the R loop is skipped.")
    rows += [
        (f"Harm grid of {cells} cells / normal deviate", grid_step / deviate, "at most", 0.3),
        ("Ten times the replicates: time", 10 * seconds[4] / seconds[3], "at most", 11),
        ("Ten times the replicates: memory", tenfold_bytes / usual_bytes, "at most", 1.5),
        *generality(step),
        *surveys(),
    ]
    for name, cost in costs.items():
        print(f"{name:42}{cost * 1e9:9.2f} ns")
    print(f"Peak memory: {usual_bytes / 1e6:.0f} MB, then {tenfold_bytes / 1e6:.0f} MB\n")
    return rows


def main():
    parts = {"engine": engine, "waits": waits, "rewording": rewording}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="?", choices=parts, help="default: engine and waits")
    parser.add_argument(
        "--against",
        nargs=argparse.REMAINDER,
        help="a commit to time beside this one, then `summary` or any arguments of `fishrpa build`",
    )
    arguments = parser.parse_args()
    if arguments.against is None:
        chosen = [parts[arguments.part]] if arguments.part else [engine, waits]
        rows = [row for part in chosen for row in part()]
    elif arguments.against and not arguments.part:
        rows = against(arguments.against[0], arguments.against[1:])
    else:
        parser.error("--against takes a commit, and no part")
    for name, ratio, side, target in rows:
        is_met = ratio <= target if side == "at most" else ratio >= target
        print(f"{name:44}{ratio:9.2f}   {side} {target}: {'met' if is_met else 'MISSED'}")


if __name__ == "__main__":
    main()

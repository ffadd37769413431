"""A build uses one state of its inputs, whatever is saved meanwhile, and knows when they change."""

import socket

import h5py
import pytest
from fishrpa import cache, held
from fishrpa.cli import main
from fishrpa.errors import BuildError, InputError
from fishrpa.parameters import starter_text
from fishrpa.publish import execution
from fishrpa.publish.book import stage
from fishrpa.publish.contents import plan_book
from fishrpa.publish.output import claimed
from fishrpa.publish.settings import Settings
from publish.tiny_book import (
    JUPYTER_BOOK,
    append,
    edit,
    only_pages,
    snapshot,
    start,
    web_page,
    write,
)

STAGES = """format: 1
name: Stages
maximum_growth_rate: 1.5
life_table: {file: stages.csv}
surveys: [{kind: trend, file: ../counts.csv}]
"""
COUNTS = "year,count\n" + "".join(f"{2000 + n},{100 + 5 * n + n % 3}\n" for n in range(10))
SHOWS_INPUTS = """from fishrpa.analysis.abundance.surveys import fitted
from fishrpa.model import load
from fishrpa.report.page import Page

page, stages = Page("inputs"), load(species[1])
page.text(f"Survival is {stages.parameters.life_table.survival[0]}.")
page.text(f"Surveys fitted: {sum(each.fit is not None for each in fitted(stages))}.")
page.text(page.say.ours.motto())
"""
LISTINGS = {
    "glob": 'import glob\nglob.glob("../data/*.csv")',
    "path_glob": 'list(Path("../data").glob("*.csv"))',
    "rglob": 'list(Path("..").rglob("*.csv"))',
    "iterdir": 'list(Path("../data").iterdir())',
    "listdir": 'os.listdir("../data")',
    "scandir": 'list(os.scandir("../data"))',
    "walk": 'list(os.walk("../data"))',
    "exists": 'Path("../data/new.csv").exists()',
    "isfile": 'os.path.isfile("../data/new.csv")',
    "no_folder": 'list(Path("../later").glob("*.csv"))',
    "outside": 'os.listdir("../../elsewhere")',
    "hdf5": 'import h5py\nh5py.File("../grid.h5").close()',
}
UNAFFECTED = {
    "writes": 'Path("../.scratch/own.txt").write_text("a")\nos.listdir("../.scratch")',
    "imports": "import helper\nfrom importlib.metadata import version\nversion('numpy')",
    "scratch": """import tempfile
with tempfile.TemporaryDirectory(dir="../.temporary") as folder:
    Path(folder, "a.txt").write_text("a")
    [path.read_text() for path in Path(folder).iterdir()]""",
}


def staged(project):
    """The chapters are run, but no pages are made of them."""
    with held.holding(), claimed(project.root / "_build", None) as output:
        settings = Settings.read(project)
        return stage(plan_book(project), settings, output, settings.sphinx)


def shown(result, name):
    return (result.draft.source / "book" / f"{name}.ipynb").read_text(encoding="utf-8")


@pytest.fixture
def meanwhile(monkeypatch):
    """Gives each chapter in turn one pair of actions, for just before and just after it runs."""
    pairs, run = [], execution._run_chapter

    def between(*arguments):
        before, after = pairs.pop(0) if pairs else (None, None)
        before and before()
        seen = run(*arguments)
        after and after()
        return seen

    monkeypatch.setattr(execution, "_run_chapter", between)
    monkeypatch.setattr(execution, "MOST_KERNELS", 1)
    return pairs


def test_a_build_keeps_to_the_files_as_they_were_and_names_those_that_changed(
    project, meanwhile, capsys
):
    root = project.root
    only_pages(project, inputs=SHOWS_INPUTS, words="# Words\n\n```{include} part.md\n```\n")
    for name in ("perch/summary", "references"):
        append(root / "_toc.yml", f"  - chapters: [{{file: book/{name}}}]\n")
    append(root / "_config.yml", "\nlogo: logo.svg\n")
    files = {
        "params/stages.yml": STAGES,
        "params/stages.csv": "age,survival,fertility\n1,0.31,0\n2,0.5,2\n3,0.5,4\n",
        "counts.csv": COUNTS,
        "book/perch/summary.notes.md": "The first notes.",
        "book/text/ours.md": "{% macro motto() %}The first motto.{% endmacro %}",
        "book/part.md": "The first part.",
        "logo.svg": "<svg>The first logo.</svg>",
    }
    write(root, files)
    edit(project.book / "perch/summary.py", "; {page.ref('curves', 'element_12')}", "")
    before = snapshot(root)
    spoiled = ["params/perch.yml", "params/stages.csv", "counts.csv", "book/inputs.py", "logo.svg"]
    spoiled += ["book/words.md", "book/part.md", "book/references.bib", "_config.yml", "_toc.yml"]
    deleted = ["params/stages.yml", "book/perch/summary.notes.md", "book/text/ours.md"]
    added = "book/text/added.md"

    def save():
        write(root, dict.fromkeys([*spoiled, added], "{% half writ"))
        for name in deleted:
            (root / name).unlink()

    meanwhile.append((save, None))
    assert main(["build", "perch", "stages", "--html-only"]) == 0
    (notice,) = [line for line in capsys.readouterr().err.splitlines() if "this build" in line]
    assert all(name in notice for name in (*spoiled, *deleted, added)), notice
    assert str(root) not in notice
    pages = (web_page(root / "_build", name) for name in ("inputs", "words", "perch/summary"))
    text = " ".join(page.article.get_text() for page in pages)
    for words in ("is 0.31.", "fitted: 1.", "first motto", "first part", "first notes", "Society"):
        assert words in text
    assert (root / "_build/html/_static/logo.svg").read_bytes() == before["logo.svg"]

    (root / added).unlink()
    write(root, before)
    assert main(["build", "perch", "stages", "--html-only"]) == 0
    assert capsys.readouterr().err == "Nothing has changed since the last build.\n"


@pytest.mark.slow
def test_jupyter_book_keeps_to_them_too(project):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(300)
        code = f"""import socket
from fishrpa.model import load

with socket.create_connection({server.getsockname()}) as call:
    call.recv(1)
print("About", load(species[-1]).parameters.name)"""
        only_pages(project, gate=code)
        with start(project.root, "build", ".", program=JUPYTER_BOOK, PYTHONUTF8="1") as build:
            with server.accept()[0]:
                write(project.root, {"params/perch.yml": starter_text("Pike")})
            printed, _ = build.communicate()
    assert build.returncode == 0, printed
    assert "params/perch.yml changed during this build" in printed
    assert "About Perch" in web_page(project.root / "_build", "gate").get_text()


def test_a_chapter_that_read_data_which_were_then_put_back_runs_again(project, meanwhile, capsys):
    only_pages(project, nets='print(Path("../nets.txt").read_text())')
    save = lambda text: lambda: write(project.root, {"nets.txt": text})  # noqa: E731
    save("three nets")()
    meanwhile.append((save("four nets"), save("three nets")))
    result = staged(project)
    assert "nets.txt changed while the chapters were running" in capsys.readouterr().err
    assert "three nets" in shown(result, "nets")
    assert result.runs["book/nets"].is_current()


def test_data_that_are_saved_again_under_every_run_stop_the_build(project):
    # To the build, a new date is a save, even one that was undone before the chapter ended.
    only_pages(project, nets='Path("../nets.txt").read_text()\nos.utime("../nets.txt")')
    write(project.root, {"nets.txt": "three nets"})
    with pytest.raises(BuildError, match=r"^nets.txt changed while .* nothing was published"):
        staged(project)


def test_new_data_never_meet_old_parameters(project, meanwhile):
    only_pages(project, nets='print(Path("../nets.txt").read_text())')
    write(project.root, {"nets.txt": "three nets"})
    later = {"nets.txt": "four nets", "params/perch.yml": starter_text("Pike")}
    meanwhile.append((None, lambda: write(project.root, later)))
    with pytest.raises(BuildError, match=r"^nets.txt changed while .* nothing was published"):
        staged(project)


def test_nothing_is_kept_that_may_have_read_data_unseen(project, meanwhile, capsys):
    only_pages(project, unseen="print(1)")
    save = lambda text: lambda: write(project.root, {"book/grid.tif": text})  # noqa: E731
    save("first")()
    meanwhile.append((save("second"), save("first")))
    assert not staged(project).runs["book/unseen"].is_current()
    assert "book/grid.tif changed while the chapters were running" in capsys.readouterr().err


def test_a_chapter_reruns_when_a_folder_that_it_listed_or_a_file_that_it_sought_changes(project):
    def stale():
        return {name[5:] for name, run in runs.items() if not run.is_current()}

    only_pages(project, **LISTINGS, **UNAFFECTED)
    root = project.root
    write(root, {"data/old.csv": "", "book/helper.py": "", "../elsewhere/old.csv": ""})
    for name in (".scratch", ".temporary"):
        (root / name).mkdir()
    h5py.File(root / "grid.h5", "w").close()
    runs = staged(project).runs
    write(root, {"data/old.csv": "unread", "data/~$old.xlsx": ""})
    with claimed(root / "_build", None) as output:
        output.publish({"html/index.html": b""}, None)
    assert stale() == set()

    write(root, {"data/new.csv": ""})
    assert stale() == LISTINGS.keys() - {"no_folder", "outside", "hdf5"}
    write(root, dict.fromkeys(["later/a.csv", "../elsewhere/a.csv", "grid.h5", "book/a.md"], ""))
    assert stale() == LISTINGS.keys()


def test_a_result_is_not_cached_if_its_survey_was_saved_after_its_key_was_taken(
    tmp_path, monkeypatch
):
    monkeypatch.setenv("FISHRPA_CACHE", str(tmp_path / "cache"))
    survey = tmp_path / "survey.csv"
    survey.write_bytes(b"first")
    key = cache.key_of(repr(held.read_bytes(survey)))

    def fit_while_it_is_edited():
        survey.write_bytes(b"second")
        content = held.read_bytes(survey)
        survey.write_bytes(b"first")
        return content

    with pytest.raises(InputError, match=r"survey\.csv was saved while it was being used"):
        cache.shared(key, fit_while_it_is_edited)
    assert cache.key_of(repr(held.read_bytes(survey))) == key
    assert cache.shared(key, lambda: held.read_bytes(survey)) == b"first"

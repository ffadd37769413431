"""The package as a user gets it: installed from its wheel, away from the checkout."""

import os
import shutil
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import docx
import pytest
from fishrpa.cli import main
from publish.tiny_book import edit, in_own_process, papermill, pdf_pages, snapshot, web_page
from report.chapters import QUICK

CHECKOUT = Path(__file__).resolve().parents[2]
REWORDED = "Our lasting goal for"

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module", autouse=True)
def _only_the_wheel():
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PYTHONPATH", raising=False)  # it would come before what is installed
        yield


def run(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE).stdout


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    """A new environment that holds the wheel, and borrows this one's other packages."""
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=CHECKOUT)
    venv.create(folder / "env")
    paths = sysconfig.get_paths("venv", vars={"base": str(folder / "env")})
    python = Path(paths["scripts"]) / ("python.exe" if os.name == "nt" else "python")
    pip = (sys.executable, "-m", "pip", "--python", python)
    run(*pip, "install", "--no-deps", "--no-index", *folder.glob("*.whl"), cwd=folder)
    packages = Path(paths["purelib"])
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()), encoding="locale")
    where = run(python, "-X", "utf8", "-c", "import fishrpa; print(fishrpa.__file__)", cwd=folder)
    assert Path(where.decode().strip()).resolve().is_relative_to(packages.resolve())
    return python, packages / "fishrpa"


@pytest.fixture(scope="module")
def new_book(environment, tmp_path_factory):
    """The output and the slug of a new species' book, in which one finding has been reworded."""
    python, _ = environment
    tmp_path = tmp_path_factory.mktemp("new")
    folder = tmp_path / "Évaluation du doré"
    in_own_process(tmp_path, "init", "--empty", folder.name, python=python)
    in_own_process(folder, "new", "Doré jaune", python=python)
    slug = next((folder / "params").glob("dor*.yml")).stem
    edit(folder / "book" / "text" / "target.md", "The recovery target for", REWORDED)
    notes = "It lives {{ model.parameters.longevity }} winters."
    (folder / "book" / slug / "element_12.notes.md").write_text(notes, encoding="utf-8")
    in_own_process(folder, "build", *(f"--set={each}" for each in QUICK), python=python)
    return folder / "_build", slug


def test_a_new_species_goes_from_init_to_a_pdf(new_book):
    out, slug = new_book
    assert "Doré jaune" in pdf_pages(out)[0]
    for chapter in ("index", f"{slug}/summary"):
        assert "describe no real fish" in web_page(out, chapter).article.get_text()
    chapters = [path.stem for path in (out / "html" / "book" / slug).glob("element_*.html")]
    assert len(chapters) == 10
    for chapter in ("summary", *chapters):
        assert "Whitefish" not in web_page(out, f"{slug}/{chapter}").article.get_text()


def test_one_edit_rewords_the_chapter_the_summary_and_the_abstract(new_book):
    out, slug = new_book
    sentence = f"{REWORDED} Doré jaune is about"
    for chapter in ("index", f"{slug}/summary", f"{slug}/element_12"):
        assert sentence in " ".join(web_page(out, chapter).article.get_text().split())
    assert " ".join(pdf_pages(out)).count(sentence) == 3
    word = " ".join(each.text for each in docx.Document(str(out / "report.docx")).paragraphs)
    assert word.count(sentence) == 3


def test_a_downloaded_notebook_keeps_its_authors_words(new_book, tmp_path):
    out, slug = new_book
    for name in ("element_12.ipynb", f"{slug}.yml"):
        shutil.copy(out / "html" / "notebooks" / slug / name, tmp_path)
    ran = papermill(tmp_path / "element_12.ipynb", [*QUICK, "longevity=14"])
    finding, notes, *_ = (
        each.data["text/markdown"] for each in ran if "text/markdown" in each.data
    )
    assert f"{REWORDED} Doré jaune is about" in finding
    assert notes == "It lives 14 winters."


def test_a_build_can_be_compared(new_book, capsys):
    out, _ = new_book
    assert main(["compare", str(out), str(out.parent)]) == 0
    assert capsys.readouterr().out.splitlines()[1:] == [
        "",
        "Nothing that could be compared differs.",
    ]


def test_with_no_book_in_the_folder_the_bundled_one_is_built_there(environment, tmp_path):
    python, package = environment
    before = {name for name in snapshot(package) if "__pycache__" not in name}
    in_own_process(tmp_path, "build", "pygmy_whitefish", "--element", 3, python=python)
    assert "Pygmy Whitefish" in pdf_pages(tmp_path / "_build")[0]
    assert [path.name for path in tmp_path.iterdir()] == ["_build"]
    assert {name for name in snapshot(package) if "__pycache__" not in name} == before

"""Files that a page includes, and data that a chapter cannot find."""

import docx
import pytest
from fishrpa.cli import main
from fishrpa.publish.contents import plan_book
from fishrpa.publish.execution import Agenda
from fishrpa.publish.failures import failure
from matplotlib.figure import Figure
from nbformat import v4
from papermill import PapermillExecutionError
from publish.tiny_book import append, only_pages, pdf_pages, web_page, write

RUNS_IN = "A chapter runs in the folder of its own file, book/elements/"
NOTEBOOK = v4.new_notebook(cells=[v4.new_code_cell(metadata={"tags": ["parameters"]})])


def include(name, *options):
    return "\n".join(["", f"```{{include}} {name}", *options, "```", ""])


def test_an_included_file_includes_others_in_every_format(project, capsys):
    only_pages(project, words="# Words\n" + include("parts/outer.md"))
    files = {
        "book/parts/outer.md": "Outer words.\n" + include("inner.md") + include("by_page.md"),
        "book/parts/inner.md": "Inner words.\n" + include("../../common text/last one.md"),
        "book/by_page.md": "Words beside the page.\n" + include("/root.md"),
        "common text/last one.md": "Last words.\n\n![A map](map.png)\n",
        "root.md": include("root.md", ":start-line: 4") + "\nWords of the root.\n",
    }
    write(project.root, files)
    Figure((1, 1)).savefig(project.root / "common text" / "map.png")
    out = project.root / "_build"
    assert main(["build", "--html-only"]) == 0
    append(project.root / "common text" / "last one.md", "\nA postscript.\n")
    assert main(["build"]) == 0
    word, page = docx.Document(out / "report.docx"), web_page(out, "words").article
    for text in (page.get_text(), " ".join(pdf_pages(out)), word.element.body.xpath("string()")):
        for words in ("Outer", "Inner", "Last", "beside the page", "of the root", "postscript"):
            assert words in text
    assert len(page.select("img")) == len(word.inline_shapes) == 1

    capsys.readouterr()
    write(project.root, {"root.md": include("book/parts/outer.md")})
    assert main(["build"]) == 1
    assert capsys.readouterr().err.splitlines()[-1] == (
        "fishrpa: book/parts/outer.md includes book/by_page.md, which includes root.md, which "
        "includes book/parts/outer.md, and so on without end. Remove one of these includes."
    )

    (project.root / "root.md").unlink()
    assert main(["build"]) == 1
    printed = capsys.readouterr().err
    assert "book/by_page" in printed
    assert "file not found: 'root.md'" in printed
    assert "_build" not in printed


def test_an_include_in_jinja_is_told_what_to_write(project, capsys):
    write(project.root, {"book/text/ours.md": 'Words.\n{% include "other.md" %}'})
    assert main(["build"]) == 1
    printed = capsys.readouterr().err
    assert "book/text/ours.md, line 2: Jinja cannot include or import a file" in printed


def test_a_path_from_the_root_is_corrected_before_other_chapters_run(project, capsys, monkeypatch):
    monkeypatch.setattr("fishrpa.publish.execution.MOST_KERNELS", 1)
    write(project.root, {"data/survey.csv": "year\n2000\n"})
    append(project.book / "perch" / "summary.py", '\n# %%\npd.read_csv("data/survey.csv")\n')
    with Agenda(plan_book(project).chapters[::-1]).take() as first:
        assert first.name == "book/perch/summary"
    assert main(["build"]) == 1
    assert capsys.readouterr().err.splitlines()[-1] == (
        "fishrpa: book/perch/summary failed in cell 4 of book/perch/summary.py: there is no "
        "data/survey.csv. A chapter runs in the folder of its own file, book/perch/, so write "
        '"../../data/survey.csv".'
    )
    assert not list(project.root.glob("_build/.cache/chapters/*/*/.seal.json"))


def test_the_lines_that_led_to_a_failure_hold_no_path_of_the_machine(project):
    files = (project.book / "helper.py", project.root / ".venv/lib/site-packages/pandas/io.py")
    frames = [f"File {file}:7, in read()\n----> 7 fail()" for file in files]
    error = PapermillExecutionError(3, 3, "", "KeyError", "'year'", frames)
    told = failure(error, NOTEBOOK, project.book / "reproduction.py", project.root)
    assert told.splitlines()[1::2] == [
        "  File book/helper.py:7, in read()",
        "  File pandas/io.py:7, in read()",
    ]


@pytest.mark.parametrize(
    ("kind", "message", "meant"),
    [
        ("FileNotFoundError", "[Errno 2] No such file or directory: 'survey.csv'", "survey.csv"),
        ("FileNotFoundError", "[Errno 2] No such file or directory: '../data'", ""),
        ("FileNotFoundError", "[Errno 2] No such file or directory: 'HERE/data'", ""),
        ("FileNotFoundError", "data/survey.csv not found.", "survey.csv"),
        ("OSError", "(unable to open file: name = 'data/survey.csv', errno = 2, ", "survey.csv"),
        ("InputError", "The survey data/survey.csv does not exist. Give the path", "survey.csv"),
        ("FileNotFoundError", "[Errno 2] No such file or directory: 'data/other.csv'", None),
    ],
)
def test_each_readers_words_for_a_missing_file_get_the_same_help(project, kind, message, meant):
    write(project.root, {"data/survey.csv": ""})
    source = project.book / "elements" / "summary.py"
    message = message.replace("HERE", source.parent.as_posix())
    error = PapermillExecutionError(3, 3, "", kind, message, [])
    told = failure(error, NOTEBOOK, source, project.root)
    path = f"../../data/{meant}".rstrip("/")
    ending = "and relative paths start from there" if meant is None else f'so write "{path}"'
    assert told.endswith(f"{RUNS_IN}, {ending}.")
    assert project.root.as_posix() not in told

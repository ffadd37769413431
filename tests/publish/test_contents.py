"""Which chapters a build holds, and what it refuses before it runs any."""

import shutil

import pytest
from fishrpa.cli import main
from fishrpa.publish.contents import plan_book
from fishrpa.publish.fingerprints import chapter_fingerprints
from publish.tiny_book import edit


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["pirch"], "Did you mean perch?"),
        (["--element", "7"], "no element 7. Choose from 12."),
        (["--set", "longevty=3"], "longevity"),
    ],
)
def test_a_bad_option_is_refused_before_any_output(project, capsys, arguments, message):
    assert main(["build", *arguments]) == 2
    assert message in capsys.readouterr().err
    assert not (project.root / "_build").exists()


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("_toc.yml", "book/glossary", "book/glosary", "_toc.yml lists book/glosary"),
        ("_toc.yml", "book/glossary", "book/references", "book/references twice"),
        ("_toc.yml", "parts:", "parts: [", "not valid YAML"),
        ("_toc.yml", "root:", "rot:", "needs a `root`"),
        ("_config.yml", "title:", "title: [", "not a Jupyter Book configuration"),
        ("book/reproduction.py", ' tags=["parameters"]', "", 'one cell tagged "parameters"'),
        ("book/reproduction.py", "overrides = []", "overrides = ['longevity=3']", "was saved with"),
        ("book/reproduction.py", "= []", "= []\noverrides.append('longevity=3')", "was saved with"),
        ("_config.yml", "title:", "logo: absent.png\ntitle:", "names absent.png"),
        ("_config.yml", "title:", "word: {template: absent.docx}\ntitle:", "absent.docx"),
        ("_config.yml", "title:", "word: {template: _toc.yml}\ntitle:", "_toc.yml"),
        ("_config.yml", "title:", "word: {templat: a.docx}\ntitle:", "`word` takes one key"),
    ],
)
def test_a_faulty_book_is_refused_with_the_cause(project, capsys, file, old, new, message):
    edit(project.root / file, old, new)
    assert main(["build"]) == 2
    assert message in capsys.readouterr().err
    assert not list(project.root.glob("_build/.cache/chapters/*"))


def test_a_folder_of_someone_elses_results_is_not_replaced(project, tmp_path, capsys):
    (tmp_path / "results").mkdir()
    assert main(["build", "--out", str(tmp_path)]) == 2
    assert "which fishrpa did not make" in capsys.readouterr().err


def test_a_file_from_elsewhere_gets_none_of_its_namesakes_prose(project, tmp_path):
    elsewhere = shutil.copy(project.params / "perch.yml", tmp_path)
    chapters = plan_book(project, [str(elsewhere)]).chapters
    assert {chapter.source.parent.name for chapter in chapters if chapter.species} == {"elements"}


@pytest.mark.parametrize(
    ("file", "stale"),
    [
        ("book/elements/summary.py", {"book/odd/summary"}),
        ("book/glossary.md", set()),
        (
            "params/published/perch.csv",
            {"book/perch/summary", "book/perch/element_12", "book/index", "book/reproduction"},
        ),
    ],
)
def test_an_edit_makes_stale_only_what_depends_on_it(project, file, stale):
    before = chapter_fingerprints(plan_book(project))
    edit(project.root / file, "\n", "\n\n")
    after = chapter_fingerprints(plan_book(project))
    assert {name for name in before if before[name] != after[name]} == stale


def test_published_values_beside_a_file_from_elsewhere_count_as_they_do_for_verify(
    project, tmp_path
):
    elsewhere = [str(shutil.copy(project.params / "perch.yml", tmp_path / "darter.yml"))]
    published = tmp_path / "published" / "darter.csv"
    published.parent.mkdir()
    shutil.copy(project.params / "published" / "perch.csv", published)
    before = chapter_fingerprints(plan_book(project, elsewhere))
    edit(published, "\n", "\n\n")
    after = chapter_fingerprints(plan_book(project, elsewhere))
    assert all(before[name] != after[name] for name in ("book/index", "book/reproduction"))


def test_an_edit_to_notes_reruns_their_chapter(project):
    def changed_by(file):
        before = chapter_fingerprints(plan_book(project))
        (project.book / file).parent.mkdir(exist_ok=True)
        (project.book / file).write_text("Words.", encoding="utf-8")
        after = chapter_fingerprints(plan_book(project))
        return [name for name in after if after[name] != before[name]]

    assert changed_by("perch/element_12.notes.md") == ["book/perch/element_12"]

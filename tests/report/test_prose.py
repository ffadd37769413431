"""Prose cells, the macros of book/text/ and notes: what they show, and how mistakes are told."""

import ast
import re

import nbformat
import pytest
from fishrpa import BuildError
from fishrpa.parameters import Project, starter_text
from fishrpa.publish.cells import page_notebook
from fishrpa.publish.contents import plan_book
from fishrpa.publish.wording import check_wording
from fishrpa.report.page.markup import plain
from fishrpa.report.page.note_cells import CODE
from markdown_it import MarkdownIt
from report.chapters import FINDING, myst_of, shown_by
from small_fish import ROOT

ODD = "<b>*Fish* #1 $x$ {{ 1 + 1 }} [a](b) `c`</b>"
OPENING = """\
# ---
# jupyter:
#   jupytext: {custom_cell_magics: prose}
# ---

# %% tags=["parameters"]
species, overrides = "perch", []

# %%
import pandas as pd
from fishrpa import analysis
from fishrpa.report.page import Page

page = Page("growth", species, overrides)
table = analysis.life_table(page.model)
if not page.model:
    unset = 1

"""
FIRST_LINE = OPENING.count("\n") + 2  # of the prose cell that follows
CLOSING = """
# %%
page.table("lengths", pd.DataFrame({"Age": [1]}), "Lengths.")
page.end()
"""


@pytest.fixture
def book(tmp_path, monkeypatch):
    for folder in ("params", "book/elements", "book/perch", "book/text"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "params" / "perch.yml").write_text(starter_text(ODD), encoding="utf-8")
    toc = "root: book/index\nparts: [{chapters: [{file: book/perch/growth}]}]"
    (tmp_path / "_toc.yml").write_text(toc, encoding="utf-8")
    (tmp_path / "book" / "index.md").write_text("# A book", encoding="utf-8")
    monkeypatch.setenv("FISHRPA_PROJECT", str(tmp_path))
    return tmp_path / "book"


def chapter(book, prose, cell='language="prose"', species="perch"):
    lines = "".join(f"# {line}\n" for line in prose.split("\n"))
    path = book / "elements" / "growth.py"
    path.write_text(f"{OPENING}# %% {cell}\n{lines}{CLOSING}", encoding="utf-8")
    return myst_of(path, species)


def words(book, prose):
    return chapter(book, prose).partition("\n\n~~~~{table}")[0]


def write(path, text, encoding="utf-8"):
    path.write_bytes(text.encode(encoding))


@pytest.mark.parametrize(
    ("prose", "expected"),
    [
        ("{{ 5003.1 | rough }} and {{ 0.123456 }}", "5,000 and 0.123"),
        ("{{ table.age[-1] }} of {{ model.parameters.longevity }}", "10 of 10"),
        ("{{ table.age[:3] | map('rough') | listing('or') }}", "1.0, 2.0 or 3.0"),
        ("{{ table.age | span }}", "1.0 to 10"),
        (r"$\lambda_{t}$ {cite:p}`a` {#label}", r"$\lambda_{t}$ {cite:p}`a` {#label}"),
        ("{{ ref('lengths') }}", "{numref}`perch.growth.lengths`"),
        ("One <!-- an aside -->word", "One word"),
        ("One\n{{ '' }}\n{% if false %}\nnot\n{% endif %}\nparagraph", "One\nparagraph"),
        ("{% if true %}Two{% endif %}\nwords", "Two\nwords"),
        ("A\n\n{% if true %}\n    {% if true %}\n\tB\n    {% endif %}\n{% endif %}", "A\n\nB"),
        ("{% if true %}\n  - a\n    - b\n{% endif %}", "- a\n  - b"),
        ("One\n{% if true %}\n  word\n{% endif %}.\nTwo", "One\nword.\nTwo"),
        ("{% set it %}\n  {% if true %}\n    A\n  {% endif %}\n{% endset %}({{ it }})", "(A)"),
        ("{% if false %}{{ unset }}{% endif %}Fine", "Fine"),
    ],
)
def test_prose_is_filled_in_as_markdown(book, prose, expected):
    assert words(book, prose) == expected


@pytest.mark.parametrize(
    "value",
    [
        "{{ model.parameters.name }}",
        "{{ page.name }}",
        "{{ say.phrases.subject(model) }}",
        "{{ say.phrases.subject(model) | capital | unbold }}",
        "{{ [model.parameters.name] | listing }}",
        "{{ model.parameters.name ~ '' }}",
        "{% set kept %}{{ model.parameters.name }}{% endset %}{{ kept }}",
        "{% macro own(name) %}{{ name }}{% endmacro %}{{ own(model.parameters.name) }}",
    ],
)
def test_users_text_stays_text(book, value):
    (paragraph,) = MarkdownIt().parseInline(words(book, value))
    assert [(token.type, token.content) for token in paragraph.children] == [("text", ODD)]


def test_the_words_of_a_link_stay_text(book):
    (paragraph,) = MarkdownIt().parseInline(words(book, "{{ link('a', model.parameters.name) }}"))
    assert [token.content for token in paragraph.children] == ["", ODD, ""]


MISTAKES = {
    "{{ tabel.age }}": "no name “tabel”. The nearest is “table”",
    "{% if false %}{{ modle }}{% endif %}": "no name “modle”. The nearest is “model”",
    "{{ table.lenght[0, 0] }}": "no value “lenght”. The nearest is “length”",
    "{{ model.parameters.longevty | rough }}": "no value “longevty”. The nearest is “longevity”",
    "{{ model.growth_states.grwing }}": "no value “grwing”. The nearest is “growing”",
    "{{ analysis.recovery_targt(model) }}": "The nearest is “recovery_target”",
    "{% if false %}{{ 1 | ruogh }}{% endif %}": "no filter “ruogh”. The nearest is “rough”",
    "{{ 1 is knwon }}": "no test “knwon”. The nearest is “known”",
    "{{ say.targte.size(model) }}": "no file of text “targte”. The nearest is “target”",
    "{{ say.target.findng(model) }}": "no macro “findng”. The nearest is “finding”",
    "{{ ref('lenghts') }}": "no exhibit “lenghts”. The nearest is “lengths”",
    "{{ table.age }}": "this holds 10 values",
    "{{ say.target.size }}": "call it",
    "{{ table.length[:, 0] }}": "use .sel()",
    "{{ table.sel(age=99) }}": "KeyError",
    "{% if false and assessment.scope.verdict == 'limted' %}{% endif %}": "nearest is “limited”",
    "{% if false and 'met' != assessment.scope.verdict %}{% endif %}": "one of: none, limited",
    "{% set it = assessment.trend %}{{ false and it.reason in ('file', 'surveys') }}": "“surveys”",
    "{{ false and populations.where('habitat.verdict', 'enough', 'small') }}": "no verdict “small”",
    "{% for each in [] %}{{ each.verdict == 'exceed' }}{% endfor %}": "nearest is “exceeds”",
    "{{ 1 | rough }": "broken Jinja",
    "{% endfi %}": "broken Jinja",
}


@pytest.mark.parametrize("mistake", MISTAKES)
@pytest.mark.parametrize("place", ["cell", "notes", "macro"])
def test_a_mistake_is_told_by_its_file_and_line(book, place, mistake):
    prose, where = f"Sound.\n\n{mistake}", f"book/elements/growth.py, line {FIRST_LINE + 2}"
    if place == "notes":
        write(book / "perch" / "growth.notes.md", f"First.\n<!-- at the end -->\n{prose}")
        prose, where = "Sound.", "book/perch/growth.notes.md, line 5"
    elif place == "macro":
        opening = "<!-- a\ncomment -->\n{% macro own(model, table, assessment, populations) %}"
        macro = f"{opening}\n{prose}\n{{% endmacro %}}"
        write(book / "text" / "mine.md", macro)
        prose, where = (
            "{{ say.mine.own(model, table, assessment, populations) }}",
            "book/text/mine.md, line 6",
        )
    with pytest.raises(BuildError, match=f"^{where}: .*{re.escape(MISTAKES[mistake])}"):
        chapter(book, prose)


def test_a_mistyped_kind_of_cell_is_told(book):
    with pytest.raises(BuildError, match=f"line {FIRST_LINE - 1}: .* nearest is “finding”"):
        chapter(book, "Words.", 'language="prose" magic_args="findings"')


def test_a_cell_that_is_in_no_file_is_told_by_its_own_line(book):
    cells = ["from fishrpa.report.page import Page\npage = Page('a')", "%%prose\nA\n{{ pgae }}"]
    with pytest.raises(BuildError, match=r"^this cell, line 2: .* nearest is “page”"):
        shown_by(cells)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_projects_macro_wins_and_the_rest_stay_bundled(book, encoding):
    macro = "{% macro size(model) %}\r\n  Un doré\r\n  suffit.\r\n{% endmacro %}\r\n"
    write(book / "text" / "target.md", macro, encoding)
    assert words(book, "{{ say.target.finding(model) }}").startswith(
        "Un doré\nsuffit.\nA population at the target"
    )


NOTES = "Early, {{ table.age.size }}.\n\n<!-- At the end -->\n## Late\n\n{{ ref('lengths') }}."


def test_notes_follow_the_finding_and_end_the_chapter(book):
    write(book / "perch" / "growth.notes.md", NOTES)
    shown = chapter(book, "Found.", 'language="prose" magic_args="finding"')
    assert shown.startswith(FINDING)
    assert "Found.\n~~~~\n\nEarly, 10.\n\n~~~~{table}" in shown
    assert shown.endswith("## Late\n\n{numref}`perch.growth.lengths`.")


CELL = "```{code-cell}\nfrom fishrpa import analysis\n\ntable = 2 * table.age.size\n```\n"


def test_a_code_cell_of_notes_serves_both_parts_and_leaves_the_chapter_alone(book):
    write(
        book / "perch" / "growth.notes.md",
        f"{{{{ table }}}}\n{CELL}<!-- at the end -->\n{{{{ table }}}}",
    )
    lines = 'language="prose" magic_args="finding"\n# Found.\n\n# %% language="prose"'
    shown = chapter(book, "Of {{ table.age.size }}.", lines)
    assert "~~~~\n\n20\n\nOf 10.\n\n~~~~{table}" in shown
    assert shown.endswith("\n\n20")


@pytest.mark.parametrize(
    ("code", "message"),
    [("a = 1\nb = 1 / 0", "line 5: ZeroDivisionError"), ("a = 1\nb = (", "line 5: SyntaxError")],
)
def test_a_fault_in_a_code_cell_of_notes_is_told_by_its_line(book, code, message):
    write(book / "perch" / "growth.notes.md", f"Words.\n\n```{{code-cell}}\n{code}\n```\n")
    with pytest.raises(BuildError, match=f"^book/perch/growth.notes.md, {message}"):
        chapter(book, "Words.")


def test_a_code_cell_may_be_indented_under_a_tag(book):
    cell = "  ```{code-cell} python\r\n  if True:\r\n      a = 7\r\n  ```\r\n"
    write(book / "perch" / "growth.notes.md", "{% if true %}\r\n" + cell + "  {{ a }}{% endif %}")
    assert chapter(book, "First.").endswith("\n\n7")


def test_a_code_cell_in_a_comment_is_not_run(book):
    write(book / "perch" / "growth.notes.md", "Words.\n<!--\n```{code-cell}\n1 / 0\n```\n-->")
    assert chapter(book, "First.").endswith("Words.")


def test_the_code_of_notes_is_folded_under_their_words():
    words = nbformat.v4.new_output(
        "display_data", {"text/markdown": "Ours."}, metadata={CODE: ["a = 1"]}
    )
    ending = nbformat.v4.new_code_cell("page.end()", outputs=[words])
    shown, folded = page_notebook(nbformat.v4.new_notebook(cells=[ending])).cells
    assert (shown.source, folded.source) == ("Ours.", "a = 1")
    assert "hide-input" in folded.metadata.tags


def test_a_fault_within_the_record_is_not_told_as_a_mistyped_name(book, monkeypatch):
    monkeypatch.setattr("fishrpa.assessment.record.habitat_of", lambda *_: None.area)
    monkeypatch.setattr("fishrpa.assessment.record.target_of", lambda _: None)
    with pytest.raises(BuildError, match="AttributeError: 'NoneType' object has no attribute"):
        chapter(book, "{{ assessment.habitat.area }}")


def test_a_chapter_without_a_finding_loses_no_notes(book):
    write(book / "perch" / "growth.notes.md", NOTES)
    assert "Early, 10.\n\n## Late" in chapter(book, "Words.")


def test_a_file_from_elsewhere_does_not_take_the_notes_of_its_namesake(book):
    write(book / "perch" / "growth.notes.md", NOTES)
    write(book / "perch.yml", starter_text("Another perch"))
    assert "Late" not in chapter(book, "Words.", species=str(book / "perch.yml"))


def test_a_mistyped_part_of_the_notes_is_told(book):
    write(book / "perch" / "growth.notes.md", "Early.\n<!-- at end -->\nLate.")
    with pytest.raises(BuildError, match=r"notes.md, line 2: .* nearest is “at the end”"):
        chapter(book, "Words.")


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        ("perch/grwoth.notes.md", "Words.", "nearest name is “growth.notes.md”"),
        ("perch/growth.note.md", "Words.", "nearest name is “growth.notes.md”"),
        ("text/target.md", "\n{% macro sizes(m) %}{% endmacro %}", "line 2: .* “target.size”"),
        ("text/targets.md", "{% macro size(m) %}{% endmacro %}", "line 1: .* “target.size”"),
        ("text/target.md", "{% marco size(m) %}{% endmacro %}", "line 1: broken Jinja"),
    ],
)
def test_words_that_would_never_be_shown_stop_a_build(book, file, text, message):
    chapter(book, "Words.")
    check_wording(plan_book(Project(book.parent)))
    write(book / file, text)
    with pytest.raises(BuildError, match=f"^book/{file}.*{message}"):
        check_wording(plan_book(Project(book.parent)))


def runs_of_words(text, length=7):
    found = re.findall(r"[a-z]+", text.lower())
    return {" ".join(found[start : start + length]) for start in range(len(found) - length + 1)}


def test_the_library_holds_no_sentence_of_the_book():
    """Rows of tables are left out, since column heads and labels stay with their exhibit."""
    book = set()
    for path in (ROOT / "tests" / "baselines").glob("*.ipynb"):
        outputs = [output for cell in nbformat.read(path, 4).cells for output in cell.outputs]
        for output in outputs:
            book |= runs_of_words(
                plain(re.sub(r"(?m)^\|.*", "", output.data.get("text/markdown", "")))
            )
    assert len(book) > 5000
    for path in (ROOT / "lib" / "fishrpa").rglob("*.py"):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        docstrings = [node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)]
        for node in ast.walk(tree):
            if isinstance(node, ast.Constant) and node not in docstrings:
                assert not runs_of_words(str(node.value)) & book, path

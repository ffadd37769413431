"""Each released macro that takes only a model still gives words, and an edit to one is printed."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from fishrpa import assess
from fishrpa.parameters import Project
from fishrpa.report.page.prose import Wording
from report.chapters import QUICK
from small_fish import ROOT, STOCKING, minnow

LISTED = (Path(__file__).parent / "book_2_macros.txt").read_text(encoding="utf-8")
OF_A_MODEL = re.findall(r"^(\w+)\.(\w+)\(model(?:, \w+=[^,)]+)*\)", LISTED, re.MULTILINE)
REFERENCES = {"ref": lambda name, *_: name, "link": lambda chapter, words, *_: words}
COUNTED = {
    "population": {"abundance": 100_000, "trend": 1},
    "habitat.available": 100,
    "activities": {"weir": {"fish_killed": 10}},
}


def test_each_answers_for_a_model():
    say = Wording(Project.bundled(), names=REFERENCES).say
    established, stocked = minnow(COUNTED, QUICK), minnow(STOCKING, QUICK)
    words = {
        (file, name): getattr(getattr(say, file), name)(
            model=stocked if file == "stocking" else established
        )
        for file, name in OF_A_MODEL
    }
    assert len(words) > 80
    assert [name for name, text in words.items() if re.search(r"\bnan\b|\{[{%]", text)] == []
    assert all(text for (_, name), text in words.items() if name in ("finding", "verdict"))
    assert words["target", "finding"] == say.target.finding(assess(established))


def test_an_edited_released_macro_is_printed_for_each_population_of_todays_finding(tmp_path):
    (tmp_path / "book" / "text").mkdir(parents=True)
    macro = (
        "{% macro verdict(model, scope) %}{{ say.phrases.subject(model) }}: {{ scope.verdict }}."
    )
    (tmp_path / "book/text/scope.md").write_text(macro + "{% endmacro %}", encoding="utf-8")
    named = {"north": {"abundance": 1000, "trend": 0.9}, "south": {}}
    finding = Wording(Project(tmp_path)).say.scope.finding(
        assess(minnow({"populations": named}, QUICK))
    )
    assert finding.startswith("Minnow (north): none.\nMinnow (south): unknown.")


@pytest.mark.parametrize(("given", "is_loaded"), [("assess(model)", False), ("model", True)])
def test_only_a_released_call_loads_what_is_kept_for_it(given, is_loaded):
    code = (
        "import sys\n"
        "from fishrpa import assess, load\n"
        "from fishrpa.report.page import Page\n"
        "model = load('pygmy_whitefish')\n"
        f"Page('index').say.phrases.threshold({given})\n"
        "print('fishrpa.compat.prose' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, check=True)
    assert done.stdout.decode().strip() == str(is_loaded)

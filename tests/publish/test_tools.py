"""The book is made with the tools that it was tested with."""

import tomllib

import pytest
from fishrpa.publish import fonts
from fishrpa.publish.manuscript import run_pandoc
from packaging.requirements import Requirement
from small_fish import ROOT


@pytest.mark.parametrize(
    ("package", "failing", "lowest"),
    [("typst", "0.15.0", "0.15.2"), ("pybtex", "0.24", "0.25"), ("h5py", "3.10", "3.11")],
)
def test_versions_that_fail_are_not_allowed(package, failing, lowest):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    allowed = {each.name: each.specifier for each in map(Requirement, project["dependencies"])}
    assert list(allowed[package].filter([failing, lowest])) == [lowest]


def test_a_newer_pandoc_elsewhere_is_not_used(tmp_path, monkeypatch):
    other = tmp_path / "pandoc"
    other.write_text("#!/bin/sh\necho pandoc 99.0\n", encoding="utf-8")
    other.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("PYPANDOC_PANDOC", str(other))
    (tmp_path / "page.html").write_text("<p>Fish</p>", encoding="utf-8")
    run_pandoc(tmp_path / "page.html", tmp_path / "page.md")
    assert (tmp_path / "page.md").read_text(encoding="utf-8") == "Fish\n"


def test_this_machines_fonts_serve_only_for_a_script_that_ours_lack(monkeypatch, capsys):
    monkeypatch.setattr(fonts, "findSystemFonts", list)
    assert not fonts.needs_system_fonts(["Doré, λ ≥ 1\u00a0–\n"])
    assert fonts.needs_system_fonts(["鮭"])
    assert "no font on this computer has 鮭" in capsys.readouterr().err

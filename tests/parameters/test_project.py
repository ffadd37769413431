import pytest
from fishrpa import InputError, load
from fishrpa.parameters import entries, find_project, starter_text, text_like
from small_fish import ROOT, SPECIES, minnow_file, species


def test_the_nearest_book_is_used_unless_another_is_named(tmp_path, monkeypatch):
    (tmp_path / "params").mkdir()
    (tmp_path / "_toc.yml").touch()
    minnow_file(tmp_path / "params")
    monkeypatch.delenv("FISHRPA_PROJECT", raising=False)
    monkeypatch.chdir(tmp_path / "params")
    assert load("minnow").parameters.name == "Minnow"
    with pytest.raises(InputError, match=r"Did you mean minnow\?"):
        load("minow")
    monkeypatch.setenv("FISHRPA_PROJECT", str(ROOT))
    assert set(SPECIES) <= set(find_project().species_names())


def test_the_starter_file_is_a_working_model_marked_illustrative(tmp_path):
    path = tmp_path / "new.yml"
    path.write_text(starter_text('Fish: "new" #1'), encoding="utf-8")
    model = load(path)
    assert model.parameters.name == 'Fish: "new" #1'
    assert model.growth_rate == pytest.approx(1)
    numbers = [e for e in entries(model.parameters) if e.key.startswith(("growth.", "weight."))]
    assert {entry.note.status for entry in numbers if not entry.is_default} == {"illustrative"}


@pytest.mark.parametrize("name", SPECIES)
def test_a_borrowed_file_keeps_the_life_history_but_not_the_population(tmp_path, name):
    source, path = species(name), tmp_path / "copy.yml"
    path.write_text(text_like("Copy", source.parameters.path), encoding="utf-8")
    copy = load(path)
    assert (copy.matrix.projection == source.matrix.projection).all()
    assert copy.parameters.population.abundance is copy.parameters.habitat.available is None
    assert not [key for key, note in copy.parameters.notes.items() if "Report" in note.source]

import numpy as np
import pytest
from fishrpa import InputError, load
from fishrpa.analysis import inputs
from fishrpa.cli.readiness import readiness_text
from fishrpa.parameters import text_like
from fishrpa.report.exhibits.sources import value_table
from small_fish import ROOT, SPECIES, minnow, minnow_file, species


@pytest.mark.parametrize("name", SPECIES)
def test_the_values_in_force_load_as_the_same_model(name, tmp_path):
    model = species(name, {"fishing.mortality": 0.07})
    (tmp_path / "copy.yml").write_text(inputs.values_as_yaml(model), encoding="utf-8")
    copy = load(tmp_path / "copy.yml")
    assert copy.parameters.model_dump() == model.parameters.model_dump()
    np.testing.assert_array_equal(copy.matrix.projection, model.matrix.projection)


def test_what_the_allometries_supply_is_listed_as_assumed():
    model = minnow({"mortality": {}, "density": {}})
    table = value_table(inputs.life_history_values(model)).set_index("Parameter")
    assert table.loc["Adult natural mortality", ["Value", "Status"]].tolist() == ["1.06", "assumed"]
    assert table.loc["Maximum λ", "Status"] == "assumed"
    settings = value_table(inputs.dynamics_values(model)).set_index("Parameter")
    assert settings.loc["Catastrophe rate per generation", "Status"] == "assumed"


def test_a_maximum_that_the_eggs_cannot_give_is_listed_at_the_value_in_force():
    few_eggs = {"fecundity": {"intercept": 0.004, "slope": 2}, "density": {}}
    model = minnow(few_eggs)
    assert model.maximum_growth_rate < model.allometric_rates[0]
    row = value_table(inputs.life_history_values(model)).set_index("Parameter").loc["Maximum λ"]
    assert float(row.Value) == pytest.approx(model.maximum_growth_rate, rel=0.005)
    assert row.Source == "If every egg survived"


def test_an_override_loses_its_source_and_is_marked():
    table = value_table(
        inputs.life_history_values(species("pygmy_whitefish", {"mortality.adult": 0.6}))
    )
    row = table.set_index("Parameter").loc["Adult natural mortality"]
    assert row[["Value", "Source", "Status"]].tolist() == ["0.6", "", "overridden"]


def test_borrowed_measures_stay_illustrative(tmp_path):
    text = text_like("Perch", ROOT / "params" / "pygmy_whitefish.yml")
    (tmp_path / "perch.yml").write_text(text, encoding="utf-8")
    assert inputs.measures_are_illustrative(load(tmp_path / "perch.yml"))


def test_check_names_the_key_that_an_element_lacks():
    assert "add habitat.available" in readiness_text(minnow())
    assert "add habitat.available" not in readiness_text(minnow({"habitat.available": 5}))


def test_check_tries_the_surveys(tmp_path):
    (tmp_path / "survey.csv").write_text("age,length\n1,50\n2,80\n", encoding="utf-8")
    survey = "surveys: [{kind: growth, file: survey.csv, options: {sexx: f}}]\nlongevity: 4"
    with pytest.raises(InputError, match="Did you mean sex"):
        readiness_text(load(minnow_file(tmp_path, ("longevity: 4", survey))))

import pytest
from fishrpa.surveys.names import meaning


@pytest.mark.parametrize(
    ("header", "role", "unit"),
    [
        ("TotalLength_mm", "length", "mm"),
        ("LONGUEUR TOTALE (cm)", "length", "cm"),
        ("Length (nearest 0.1 cm)", "length", "cm"),
        ("length_cm_total", "length", "cm"),
        ("Length (in)", "length", "in"),
        ("Length (measured in field)", "length", None),
        ("Weight (g) (in air)", "weight", "g"),
        ("tlcm", "length", "cm"),
        ("Masse [kg]", "weight", "kg"),
        ("Âge (ans)", "age", "years"),
        ("Nombre d'œufs", "eggs", None),
        ("Maturité", "maturity", None),
        ("maturity_code", "maturity", None),
        ("Gonad Maturity", "maturity", None),
        ("Est.Age", "age", None),
        ("agecap", "age", None),
        ("lencap", "length", None),
        ("spawn.biomass", "stock", None),
        ("Survey year", "year", None),
        ("Year class", None, None),
        ("Gonad weight (g)", None, "g"),
        ("Net length (m)", None, "m"),
    ],
)
def test_meaning(header, role, unit):
    assert (meaning(header).role, meaning(header).unit) == (role, unit)

import pytest

from vrsp_desktop.model.columns import FREIGHTS, VEHICLES
from vrsp_desktop.text.notation import Unreadable
from vrsp_desktop.text.number_parsing import currencies_in, read_quantity

COLUMNS = FREIGHTS.by_key | VEHICLES.by_key


@pytest.mark.parametrize(
    ("key", "text", "unit", "value"),
    [
        ("tons", "1,5 Tonnen", "", 1.5),
        ("tons", "800公斤", "t", 0.8),
        ("tons", "2トン", "kg", 2),
        ("tons", "1000 libras", "", 0.45359237),
        ("load_minutes", "900", "s", 15),
        ("load_minutes", "1 Std 30 min", "", 90),
        ("max_km", "100 miles", "", 160.9344),
        ("height_m", "350 cm", "", 3.5),
        ("per_km", "$1.609344/mi", "", 1),
        ("per_km", "$1.609344", "mi", 1),
        ("per_km", "2 € pro km", "mi", 2),
        ("per_ton", "0.05", "kg", 50),
        ("per_hour", "£12/h", "", 12),
        ("price", "3万円", "", 30_000),
        ("price", "R$ 250,50", "", 250.5),
    ],
)
def test_units(key, text, unit, value):
    assert read_quantity(COLUMNS[key], text, {}, unit) == pytest.approx(value, rel=1e-12)


@pytest.mark.parametrize(
    ("key", "text"), [("price", "$2/mi"), ("per_km", "$2/h"), ("tons", "3 km")]
)
def test_a_unit_of_another_measure_is_unreadable(key, text):
    with pytest.raises(Unreadable):
        read_quantity(COLUMNS[key], text, {})


def test_currencies():
    texts = ("$300", "R$300", "350,000원", "Price (EUR)", "35만", "Hours")
    assert [currencies_in(text)[:1] for text in texts] == [
        *[(code,) for code in ("USD", "BRL", "KRW", "EUR")],
        *[()] * 2,
    ]

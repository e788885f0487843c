import pytest


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Prepared maps and tiles go to a folder like those of Korean users."""
    monkeypatch.setenv("VRSP_HOME", str(tmp_path / "홍 길동"))

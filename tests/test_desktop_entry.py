import sys
from configparser import ConfigParser
from xml.etree import ElementTree

import pytest

from tests.commands import ROOT, run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="a Linux desktop's files")


def test_the_program_is_registered_for_its_file_type_and_removed_again(tmp_path):
    program, data = tmp_path / "100% $mine" / "vrsp", tmp_path / "share"
    program.parent.mkdir()
    program.touch()

    def register(word):
        script = ROOT / "packaging" / "linux" / "register.sh"
        return run("bash", script, word, env={"XDG_DATA_HOME": str(data)}).returncode

    assert register(tmp_path / "none") == 1
    assert register(program) == 0
    desktop = ConfigParser(interpolation=None)
    desktop.read(data / "applications" / "vrsp-desktop.desktop", encoding="utf-8")
    entry = desktop["Desktop Entry"]
    assert entry["Exec"] == rf'"{tmp_path}/100%% \\$mine/vrsp" %f'
    assert list(data.glob(f"icons/**/{entry['Icon']}.svg"))
    (file_type,) = ElementTree.parse(data / "mime" / "packages" / "vrsp-desktop.xml").getroot()
    assert entry["MimeType"] == f"{file_type.get('type')};"
    assert file_type.find("{*}glob").get("pattern") == "*.vrsp"

    assert register("--remove") == 0
    assert not list(data.rglob("vrsp-desktop.*"))

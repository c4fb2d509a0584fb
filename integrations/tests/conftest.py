"""These tests run against the installed wheel, in scratch folders outside the checkout."""

import os
import sysconfig
from pathlib import Path

import pytest


@pytest.fixture(scope="session", autouse=True)
def programs_on_path():
    scripts, packages = sysconfig.get_path("scripts"), Path(sysconfig.get_path("platlib"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", os.pathsep.join([scripts, str(packages / "sage_wheels" / "bin"), os.environ["PATH"]]))
        yield


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

"""What the interop and kernel tests share."""

from collections.abc import Iterator
from pathlib import Path

import pytest

from support.peers import Peers
from support.recordings import PlayedHosts
from support.sysfs import Sysfs


@pytest.fixture(autouse=True)
def scratch_home(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setenv("LUNMARK_SITE_LABELS", str(tmp_path / "site"))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")


@pytest.fixture
def peers(tmp_path: Path) -> Iterator[Peers]:
    with Peers(tmp_path) as started:
        yield started


@pytest.fixture
def sysfs(tmp_path: Path) -> Sysfs:
    return Sysfs(tmp_path / "sys")


@pytest.fixture
def played(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> PlayedHosts:
    hosts = PlayedHosts(tmp_path / "hosts")
    monkeypatch.setenv("LUNMARK_SSH", str(hosts.command))
    return hosts

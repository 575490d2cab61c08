"""Applying an export costs a host no name and no map, and the admin hears of every rename."""

import re

import pytest

from support.peers import cli, disks, problems, set_label
from support.relay import Relay

NAA = "600a098038303053453f463045727a3"


def aliases(*sources):
    """By the last digit of the WWID."""
    return dict(re.findall(r'wwid "\w+(\w)"\s+alias "(.*)"', cli("export", "multipath", *sources).stdout))


def snapshot_of(sysfs, tmp_path):
    file = tmp_path / "host.json"
    file.write_text(cli("list", "--json", sysfs.source).stdout)
    return file


@pytest.mark.parametrize("uuid", ["CRYPT-LUKS2-0123-secret", "LVM-abcdef", f"mpath-3{NAA}9", ""])
def test_a_name_that_another_device_has_is_left_out(sysfs, tmp_path, uuid):
    disk = sysfs.disk("1:0:0:1", NAA + "1", map_name="mpatha")
    set_label(disk, "secret")
    sysfs.map("secret", uuid)
    for source in (sysfs.source, disk, snapshot_of(sysfs, tmp_path)):
        assert aliases(source) == {}
        assert "secret is the name of" in cli("export", "multipath", source).stderr
    assert "by-lunmark/secret" in cli("export", "udev", sysfs.source).stdout


def test_a_rename_is_announced_and_a_name_that_stays_is_not(sysfs):
    set_label(sysfs.disk("1:0:0:1", NAA + "1", map_name="arch01"), "logs")
    set_label(sysfs.disk("1:0:0:2", NAA + "2", map_name="data"), "data")
    (notice,) = cli("export", "multipath", sysfs.source).stderr.splitlines()
    assert re.search("renames /dev/mapper/arch01.* to logs", notice)
    assert aliases(sysfs.source) == {"1": "logs", "2": "data"}


def test_two_maps_do_not_swap_names(sysfs):
    set_label(sysfs.disk("1:0:0:1", NAA + "1", map_name="one"), "two")
    set_label(sysfs.disk("1:0:0:2", NAA + "2", map_name="two"), "one")
    assert aliases(sysfs.source) == {}


@pytest.mark.parametrize("second_label", ["Ora data", "Ora-data"])
def test_a_name_stays_with_the_volume_that_got_it(sysfs, second_label):
    second = sysfs.disk("1:0:0:1", NAA + "1")
    set_label(sysfs.disk("1:0:0:2", NAA + "2"), "Ora data")
    assert aliases(sysfs.source) == {"2": "Ora-data"}
    set_label(second, second_label)
    names = aliases(sysfs.source)
    assert names["2"] == "Ora-data" and re.fullmatch("Ora-data-[0-9a-f]{8}", names["1"])
    assert aliases(second) == {"1": names["1"]}
    sysfs.remove("1:0:0:2")
    assert aliases(sysfs.source) == {"1": names["1"]}


def test_a_label_that_is_taken_gets_a_warning_and_a_finding(sysfs, tmp_path):
    set_label(sysfs.disk("1:0:0:1", NAA + "1"), "db")
    second = sysfs.disk("1:0:0:2", NAA + "2")
    sheet = tmp_path / "labels.csv"
    sheet.write_text(f"wwid,label\n3{NAA}2,db\n")
    assert "among them db (sd" in cli("label", "import", sheet, sysfs.source, "--store", "host", "--dry-run").stderr
    assert f"3{NAA}1" in cli("label", "set", second, "db", "--store", "host").stderr
    assert [problems(volume) for volume in disks(sysfs.source)] == [["duplicate-label"]] * 2


@pytest.mark.parametrize("kind", ["csv", "multipath", "udev"])
def test_a_label_that_could_not_be_read_gives_status_3(peers, kind):
    lab = peers.lab()
    set_label(lab.url(), "db")
    not_ready = Relay(peers, lab, answer=lambda lun, cdb: (2, 0x04, 0x03) if cdb.startswith(b"\xa3\x05") else None)
    assert f"{disks(lab.url())[0]['wwid']} could not be read" in cli("export", kind, not_ready.url(), status=3).stderr


def test_a_device_labels_name_is_kept_while_its_volume_is_out_of_sight(peers):
    first, second = (peers.lab().url() for _ in range(2))
    set_label(first, "db")
    assert list(aliases(first).values()) == ["db"]
    set_label(second, "db")
    assert "is named db-" in cli("export", "multipath", second).stderr
    assert list(aliases(first).values()) == ["db"] != list(aliases(second).values())


def test_a_name_that_passes_to_another_volume_is_announced(sysfs):
    first, second = sysfs.disk("1:0:0:1", NAA + "1"), sysfs.disk("1:0:0:2", NAA + "2")
    set_label(first, "db")
    cli("export", "udev", sysfs.source)
    set_label(first, "db-old")
    set_label(second, "db")
    assert f"db passes from 3{NAA}1 to 3{NAA}2" in cli("export", "udev", sysfs.source).stderr
    assert cli("export", "udev", sysfs.source).stderr == ""


@pytest.mark.parametrize("name", ["db1", "db-part1"])
def test_partitions_keep_their_names_free(sysfs, name):
    set_label(sysfs.disk("1:0:0:1", NAA + "1", map_name="mpatha"), "db")
    sysfs.map("mpatha1", f"part1-mpath-3{NAA}1")
    set_label(sysfs.disk("1:0:0:2", NAA + "2", map_name="mpathb"), name)
    assert aliases(sysfs.source) == {"1": "db"}
    sysfs.map(name, "LVM-abcdef")
    assert aliases(sysfs.source) == {}


def test_a_snapshot_without_the_hosts_names_says_so(sysfs, tmp_path):
    set_label(sysfs.disk("1:0:0:1", NAA + "1", map_name="db"), "db")
    snapshot = snapshot_of(sysfs, tmp_path)
    assert cli("export", "multipath", snapshot).stderr == ""
    snapshot.write_text(snapshot.read_text().replace("mapper_names", "unknown"))
    assert "not checked" in cli("export", "multipath", snapshot).stderr

"""Labels that a team shares through files."""

import json

import pytest

from support.peers import cli, disks, label_of, problems, set_label
from support.sysfs import GIB, Sysfs, designator

NAA = "600a098038303053453f463045727a3"


@pytest.fixture
def share(tmp_path, monkeypatch):
    """Exports the sources' labels for the team, and goes on as a colleague."""

    def export(*sources, name="team.json"):
        (tmp_path / "site").mkdir(exist_ok=True)
        (tmp_path / "site" / name).write_text(cli("export", "labels", *sources).stdout)
        monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / f"after-{name}"))
        return tmp_path / "site" / name

    return export


def test_a_colleague_sees_it_on_another_host_also_after_it_has_grown(sysfs, share, tmp_path):
    set_label(sysfs.disk("1:0:0:1", NAA + "1"), "Données")
    file = share(sysfs.source)
    other = Sysfs(tmp_path / "other")
    other.disk("5:0:2:7", NAA + "1", size=2 * GIB)
    other.disk("5:0:2:8", NAA + "2")
    assert [volume["label"].get("origin") for volume in disks(other.source)] == [str(file), None]
    assert disks(other.source)[0]["label"] == {"state": "set", "text": "Données", "store": "host", "origin": str(file)}
    assert 'alias "Donnees"' in cli("export", "multipath", other.source).stdout
    assert str(file) in cli("label", "clear", other.source + "#5:0:2:7", status=1).stderr


def test_a_weak_id_keeps_its_label_to_its_own_host(sysfs, share, tmp_path):
    clone = Sysfs(tmp_path / "clone")
    for host in (sysfs, clone):
        host.disk("0:0:0:0", designator(b"drive-scsi0", kind=0), product="QEMU QEMU HARDDISK")
    set_label(sysfs.source, "boot of db1")
    share(sysfs.source)
    assert (label_of(sysfs.source), label_of(clone.source)) == ("boot of db1", "")


def test_it_ranks_below_the_device_and_ones_own(peers, share):
    lab = peers.lab()
    cli("label", "set", lab.url(), "team", "--store", "host")
    share(lab.url())
    assert label_of(lab.url()) == "team" and problems(disks(lab.url())[0]) == []
    for store in ("host", "device"):
        cli("label", "set", lab.url(), store, "--store", store)
        assert label_of(lab.url()) == store and "team.json says “team”" in cli("show", lab.url()).stdout


def test_the_file_is_sorted_and_stable_and_keeps_what_is_out_of_sight(sysfs):
    for lun, digit in ((1, "9"), (2, "3")):
        set_label(sysfs.disk(f"1:0:0:{lun}", NAA + digit), f"v{digit}")
    first = cli("export", "labels", sysfs.source).stdout
    assert [label["label"] for label in json.loads(first)["labels"]] == ["v3", "v9"]
    sysfs.remove("1:0:0:1")
    assert cli("export", "labels", sysfs.source).stdout == first


def test_bad_files_are_skipped_and_the_later_of_two_counts(sysfs, share):
    for name in ("a", "b"):
        set_label(sysfs.disk("1:0:0:1", NAA + "1"), name)
        site = share(sysfs.source, name=f"{name}.json").parent
    bad = {"cut": "{", "newer": '{"format": 2, "labels": []}', "bare": '{"format": 1, "labels": [{"label": "x"}]}'}
    for name, text in bad.items():
        (site / f"{name}.json").write_text(text)
    done = cli("label", "get", sysfs.source)
    assert done.stdout == "b\n" and done.stderr.count("is skipped") == 3 and "newer Lunmark" in done.stderr
    assert problems(disks(sysfs.source)[0]) == ["label-conflict"]

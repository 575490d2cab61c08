"""The life of a label that this host keeps."""

import sqlite3
from contextlib import closing

import pytest

from support.peers import ROOT, cli, cli_json, disks, label_of, problems, set_label
from support.sysfs import GIB, designator

NAA = "600a098038303053453f463045727a3"


def host_labels(*sources, **options):
    return cli_json("label", "list", *sources, **options)["labels"]


def history(*arguments):
    return [(entry["old"], entry["new"]) for entry in cli_json("history", *arguments)["entries"]]


def test_an_absent_label_is_listed_named_attached_and_brought_back(sysfs):
    set_label(sysfs.disk("1:0:0:1", NAA + "1"), "payroll")
    other = sysfs.disk("1:0:0:2", NAA + "2", serial="S2")
    assert [label["present"] for label in host_labels(sysfs.source)] == [True]
    sysfs.remove("1:0:0:1")
    (label,) = host_labels(sysfs.source)
    assert (label["text"], label["wwid"], label["present"]) == ("payroll", f"3{NAA}1", False)
    assert "1 labelled volume is not in sight" in cli("list", sysfs.source).stderr
    for kind in ("csv", "multipath", "udev"):
        assert "“payroll”" in cli("export", kind, sysfs.source).stderr
    assert cli("export", "multipath", other).stderr == ""

    cli("label", "attach", str(label["id"]), other)
    assert [(each["wwid"], each["present"]) for each in host_labels(sysfs.source)] == [(f"3{NAA}2", True)]
    assert history() == [("payroll", ""), ("", "payroll"), ("", "payroll")]
    cli("history", "revert", "--batch", "2", sysfs.source)
    assert [(each["wwid"], each["present"]) for each in host_labels(sysfs.source)] == [(f"3{NAA}1", False)]


def test_attaching_overwrites_no_label(sysfs):
    set_label(sysfs.disk("1:0:0:1", NAA + "1"), "one")
    set_label(sysfs.disk("1:0:0:2", NAA + "2"), "two")
    assert "“two”" in cli("label", "attach", "1", f"{sysfs.source}#1:0:0:2", status=1).stderr
    assert "no label with the number 9" in cli("label", "attach", "9", f"{sysfs.source}#1:0:0:2", status=1).stderr
    assert [label["text"] for label in host_labels(sysfs.source)] == ["one", "two"]


def test_a_forgotten_label_can_be_reverted_and_its_number_is_not_reused(sysfs):
    disk = sysfs.disk("1:0:0:1", NAA + "1")
    set_label(disk, "first")
    set_label(disk, "renamed")
    assert "read-only" in cli("label", "forget", "1", "--read-only", status=1).stderr
    cli("label", "forget", "1")
    assert label_of(disk) == "" and host_labels(sysfs.source) == []
    cli("history", "revert", "3")
    assert label_of(disk) == "renamed"
    cli("label", "forget", "1", status=1)


def test_seeing_a_volume_refreshes_its_label_unless_read_only(sysfs):
    disk = sysfs.disk("1:0:0:1", NAA + "1")
    set_label(disk, "db")
    (labelled,) = host_labels()
    sysfs.disk("1:0:0:1", NAA + "1", 3 * GIB)
    assert label_of(disk, "--read-only") == "db"
    assert host_labels() == [labelled]
    assert label_of(disk) == "db"
    (refreshed,) = host_labels()
    assert refreshed["size_bytes"] == 3 * GIB and refreshed["last_seen"] > labelled["last_seen"]
    sysfs.disk("1:0:0:1", NAA + "1", 2 * GIB)
    assert label_of(disk) == ""


def test_history_outlives_a_new_designator(sysfs):
    disk = sysfs.disk("1:0:0:1", "5123456789abcde1")
    set_label(disk, "db")
    set_label(sysfs.disk("1:0:0:2", "5123456789abcde2"), "another")
    sysfs.disk("1:0:0:1", designator("5123456789abcde1") + designator(NAA + "1"))
    assert label_of(disk) == "db"
    assert history("--wwid", f"naa.{NAA}1") == history("list", disk) == [("", "db")]


def test_a_server_that_has_moved_is_offered_its_label_and_gets_its_history(peers):
    old = peers.tgt((1,))
    set_label(old.url(), "payroll")
    old.kill()
    moved = peers.tgt((1,))
    (label,) = host_labels(moved.portal())
    assert not label["present"] and [each["source"] for each in label["offered_to"]] == [moved.url()]
    assert [each["text"] for each in host_labels(old.portal(), status=3)] == ["payroll"]
    assert history("list", moved.url()) == []
    cli("label", "attach", str(label["id"]), moved.url())
    assert label_of(moved.url()) == "payroll"
    assert history("list", moved.url()) == [("payroll", ""), ("", "payroll"), ("", "payroll")]


def test_two_labels_that_meet_on_one_volume_are_both_told(peers):
    tgt = peers.tgt((1,), portals=2)
    both = (tgt.url(1, portal=0), tgt.url(1, portal=1))
    set_label(both[0], "older")
    set_label(both[1], "newer")
    (volume,) = disks(*both)
    assert volume["label"]["text"] == "newer" and problems(volume) == ["label-conflict"]
    assert [label["outranked_by"] for label in host_labels(*both)] == [2, None]
    cli("label", "clear", both[0])
    assert host_labels() == [] and history()[:2] == [("older", ""), ("newer", "")]


@pytest.fixture
def first_format(tmp_path):
    """tests/data/format-1 was written by the first release, and must never be regenerated."""
    file = tmp_path / "data/lunmark/catalogue.sqlite"
    file.parent.mkdir(parents=True)
    with closing(sqlite3.connect(file)) as database:
        database.executescript((ROOT / "tests/data/format-1/catalogue.sql").read_text())
    return file


def test_format_1_is_read_as_it_is_and_migrated_by_a_write(first_format, sysfs):
    def stored():
        return host_labels()[0], cli_json("history")["entries"][-2:], cli("alias", "export", "backup").stdout

    contents = first_format.read_bytes()
    before = stored()
    assert (before[0]["text"], before[0]["last_seen"]) == ("on the host", "2026-12-20T02:17:07.435Z")
    assert history("--wwid", before[0]["wwid"]) == [("", "on the host")]
    assert first_format.read_bytes() == contents
    set_label(sysfs.disk("1:0:0:1", NAA + "1"), "new")
    with closing(sqlite3.connect(first_format)) as database:
        assert database.execute("PRAGMA user_version").fetchone() == (3,)
    assert stored() == before


def states(*sources):
    return [row.split()[2] for row in cli("label", "list", *sources).stdout.splitlines()[1:]]


def test_a_twin_that_grows_to_the_labelled_size_does_not_take_the_label(sysfs):
    set_label(sysfs.disk("6:0:0:1", NAA + "1", 2 * GIB), "big")
    small = sysfs.disk("6:0:0:0", NAA + "1", GIB)
    cli("list", sysfs.source)
    sysfs.disk("6:0:0:0", NAA + "1", 2 * GIB)
    sysfs.disk("6:0:0:1", NAA + "1", 4 * GIB)
    assert label_of(small) == ""
    sysfs.remove("6:0:0:1")
    assert label_of(small) == "" and states(sysfs.source) == ["unsure"]


def test_twins_of_two_sizes_keep_their_labels_when_they_are_renumbered(sysfs):
    twins = [sysfs.disk(f"6:0:0:{lun}", NAA + "1", (lun + 1) * GIB) for lun in (0, 1)]
    for twin, text in zip(twins, ("small", "big")):
        set_label(twin, text)
    for lun in (0, 1):
        sysfs.remove(f"6:0:0:{lun}")
    moved = [sysfs.disk(f"7:0:0:{lun + 4}", NAA + "1", (lun + 1) * GIB) for lun in (0, 1)]
    assert [label_of(twin) for twin in moved] == ["small", "big"]


def test_a_clone_that_was_seen_beside_the_original_is_only_offered_its_label(sysfs):
    set_label(sysfs.disk("1:0:0:1", NAA + "1"), "prod")
    clone = sysfs.disk("1:0:0:2", NAA + "1")
    cli("list", sysfs.source)
    sysfs.remove("1:0:0:1")
    export = cli("export", "multipath", sysfs.source)
    assert label_of(clone) == "" and 'alias "prod"' not in export.stdout and "it is unsure whether" in export.stderr


def test_a_row_does_not_label_the_twin_that_another_row_describes(sysfs, tmp_path):
    small = sysfs.disk("6:0:0:0", NAA + "1", GIB)
    big = sysfs.disk("6:0:0:1", NAA + "1", 4 * GIB)
    set_label(small, "small")
    sheet = tmp_path / "labels.csv"
    sheet.write_text(cli("export", "csv", sysfs.source).stdout)
    cli("label", "clear", small)
    sysfs.remove("6:0:0:0")
    assert "fits this one better" in cli("label", "import", sheet, sysfs.source, "--store", "host", status=3).stderr
    assert label_of(big) == ""


def test_reverting_an_attach_by_its_own_number_brings_the_label_back(sysfs):
    set_label(sysfs.disk("1:0:0:1", NAA + "1"), "db")
    cli("label", "attach", "1", sysfs.disk("1:0:0:2", NAA + "2"))
    assert "Label 1 was attached here" in cli("history").stdout
    cli("history", "revert", "2", sysfs.source)
    assert [(label["text"], label["wwid"]) for label in host_labels(sysfs.source)] == [("db", f"3{NAA}1")]


def test_a_volume_that_only_a_snapshot_still_has_is_marked(peers, tmp_path):
    tgt, snapshot = peers.tgt((1,)), tmp_path / "before.json"
    set_label(tgt.url(), "payroll")
    snapshot.write_text(cli("list", "--json", tgt.portal()).stdout)
    assert "recorded" not in cli("list", snapshot, tgt.portal()).stdout
    tgt.remove_lun(1)
    assert "1/1 recorded" in cli("list", snapshot, tgt.portal()).stdout
    assert states(snapshot, tgt.portal()) == ["recorded"]
    cli("label", "forget", "1")
    assert (
        "only recorded"
        in cli("label", "clear", snapshot, "--wwid", "360000000000000000e00000000010001", status=1).stderr
    )


def test_a_look_is_answered_while_another_program_holds_the_catalogue(sysfs, tmp_path):
    set_label(sysfs.disk("1:0:0:1", NAA + "1"), "db")
    with closing(sqlite3.connect(tmp_path / "data/lunmark/catalogue.sqlite")) as other:
        other.execute("BEGIN IMMEDIATE")
        assert label_of(sysfs.disk("1:0:0:1", NAA + "1", 2 * GIB)) == "db"

"""Bulk changes, the journal, and the catalogue's file."""

import csv
import io
import resource
import signal
import sqlite3
import subprocess
from contextlib import closing

import pytest

from support.peers import CLI, ROOT, cli, cli_json, disks, wait_until


def write_sheet(path, rows):
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([("wwid", "label"), *rows])
    return path


def labels(source):
    return [volume["label"]["text"] for volume in disks(source)]


@pytest.fixture
def catalogue(tmp_path):
    return tmp_path / "data/lunmark/catalogue.sqlite"


@pytest.mark.parametrize("store", ["device", "host"])
def test_500_labels_imported_and_reverted(peers, tmp_path, store):
    portal = peers.lab("--volumes", "500").portal()
    wanted = [f"vol {number}" for number in range(500)]
    sheet = write_sheet(tmp_path / "l.csv", zip((volume["wwid"] for volume in disks(portal)), wanted))
    assert "500 matched" in cli("label", "import", sheet, portal, "--store", store, "--dry-run").stdout
    assert labels(portal) == [""] * 500
    cli("label", "import", sheet, portal, "--store", store)
    assert labels(portal) == wanted
    cli("history", "revert", "--batch", str(cli_json("history")["entries"][0]["batch"]))
    assert labels(portal) == [""] * 500


def test_an_invalid_file_changes_nothing_and_unmatched_rows_do_not_block(peers, tmp_path):
    portal = peers.lab("--volumes", "1").portal()
    good = (disks(portal)[0]["wwid"], "good")
    for bad, message in ((("3.6E+32", "x"), "spreadsheet"), (("3600", "x" * 256), "too long")):
        assert message in cli("label", "import", write_sheet(tmp_path / "l.csv", [good, bad]), portal, status=1).stderr
        assert labels(portal) == [""]
    cli("label", "import", write_sheet(tmp_path / "l.csv", [good, ("3600", "x")]), portal, status=3)
    assert labels(portal) == ["good"]


def test_csv_is_formula_safe_and_imports_back_unchanged(peers, tmp_path):
    hostile = [
        "=1+1",
        "'=x",
        "-a,b;c",
        '"quoted" <b>',
        " $HOME %k ",
        "two\r\nlines\x1b[0m",
        "@'); DROP TABLE journal;--",
    ]
    lab = peers.lab("--volumes", str(len(hostile)))
    for lun, text in enumerate(hostile, 1):
        cli("label", "set", "--store", "host" if lun % 2 else "device", "--", lab.url(lun), text)
    exported = cli("export", "csv", lab.portal()).stdout
    assert not any(cell.startswith(tuple("=+-@")) for row in csv.reader(io.StringIO(exported)) for cell in row)
    file = tmp_path / "export.csv"
    file.write_bytes(exported.encode())
    assert "0 matched, 7 unchanged" in cli("label", "import", file, lab.portal()).stdout
    for lun in range(1, len(hostile) + 1):
        cli("label", "clear", lab.url(lun))
    cli("label", "import", file, lab.portal())
    assert labels(lab.portal()) == hostile


def test_revert_does_not_overwrite_a_later_change(peers):
    url = peers.lab().url()
    cli("label", "set", url, "first")
    cli("label", "set", url, "second")
    assert "It has been changed" in cli("history", "revert", "1", status=1).stderr
    cli("history", "revert", "2")
    assert labels(url) == ["first"]


def test_next_start_tells_what_a_killed_batch_did(peers, tmp_path):
    lab = peers.lab("--volumes", "200", "--delay", "10")
    wwids = [volume["wwid"] for volume in disks(lab.portal())]
    sheet = write_sheet(tmp_path / "l.csv", ((wwid, "new") for wwid in wwids))
    with subprocess.Popen([CLI, "label", "import", sheet, lab.portal()], stdout=subprocess.DEVNULL) as running:
        wait_until(lambda: len(list(lab.state.glob("volume-*.json"))) >= 20)
        running.send_signal(signal.SIGSTOP)
        assert "interrupted" not in cli("history").stderr
        running.kill()
    report = cli("list", lab.url()).stderr
    truth = dict(zip(wwids, labels(lab.portal())))
    applied = sum(text == "new" for text in truth.values())
    assert 20 <= applied < 200
    assert f"{applied} applied, {200 - applied} not applied" in report
    journal = {entry["wwid"]: entry["state"] for entry in cli_json("history", "--limit", "-1")["entries"]}
    assert journal == {wwid: "applied" if text else "not-applied" for wwid, text in truth.items()}
    assert "interrupted" not in cli("list", lab.url()).stderr


def test_several_programs_write_at_once(peers):
    lab = peers.lab("--volumes", "12")
    running = [
        subprocess.Popen([CLI, "label", "set", lab.url(lun), str(lun), "--store", "host"], stdout=subprocess.DEVNULL)
        for lun in range(1, 13)
    ]
    assert [each.wait() for each in running] == [0] * 12
    assert labels(lab.portal()) == [str(lun) for lun in range(1, 13)]


def make_newer(catalogue):
    with closing(sqlite3.connect(catalogue)) as database:
        database.execute("PRAGMA user_version = 99")


def make_foreign(catalogue):
    catalogue.unlink()
    with closing(sqlite3.connect(catalogue)) as database:
        database.execute("CREATE TABLE other (x)")


@pytest.mark.parametrize(
    "spoil, message",
    [
        (make_newer, "newer"),
        (make_foreign, "damaged"),
        (lambda file: file.write_bytes(b"junk" * 999), "damaged"),
        (lambda file: file.write_bytes(file.read_bytes()[:4096].ljust(file.stat().st_size, b"\xaa")), "damaged"),
    ],
)
def test_a_bad_catalogue_is_never_overwritten(peers, catalogue, spoil, message):
    url = peers.lab().url()
    cli("label", "set", url, "before")
    spoil(catalogue)
    contents = catalogue.read_bytes()
    assert message in cli("label", "set", url, "after", status=1).stderr
    assert disks(url, status=3)[0]["label"]["text"] == "before"
    assert catalogue.read_bytes() == contents


def test_nothing_is_written_without_room_for_the_journal(peers):
    def forbid_growth():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))

    url = peers.lab().url()
    cli("label", "set", url, "before")
    assert "disk is full" in cli("label", "set", url, "after", status=1, preexec_fn=forbid_growth).stderr
    assert labels(url) == ["before"]


def test_format_1_still_opens(peers, catalogue):
    """tests/data/format-1 was written by the first release, and must never be regenerated."""
    stored = ROOT / "tests/data/format-1"
    catalogue.parent.mkdir(parents=True)
    with closing(sqlite3.connect(catalogue)) as database:
        database.executescript((stored / "catalogue.sql").read_text())
    lab = peers.lab()
    lab.kill()
    for file in (stored / "lab").iterdir():
        (lab.state / file.name).write_bytes(file.read_bytes())
    lab.start()
    assert labels(lab.portal()) == labels(stored / "snapshot.json") == ["on the device", "on the host", "", ""]
    assert [entry["new"] for entry in cli_json("history")["entries"]] == ["on the host", "on the device"]
    cli("alias", "import", stored / "aliases.json", "--name", "again")
    assert cli_json("alias", "export", "backup")["aliases"] == cli_json("alias", "export", "again")["aliases"] != []

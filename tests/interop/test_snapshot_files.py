"""Snapshots are read a piece at a time. However they are laid out, they must say the same."""

import json

import pytest

from support.peers import CLI, cli, cli_json, run
from support.recordings import recording


@pytest.fixture
def snapshot(tmp_path):
    """More paths than are read at a time, with brackets, quotes and backslashes in its strings."""
    source = tmp_path / "db1"
    source.write_text(recording("db1", {lun: f'a]"{{\\{lun}' for lun in range(1, 1201)}, {1: "/srv"}))
    return cli_json("list", source)


def listing(file, **options):
    return cli("list", "-o", "NAME,WWID,PATHS,USE,HOST", file, **options).stdout


def test_layout_order_and_encoding_change_nothing(snapshot, tmp_path):
    file = tmp_path / "snapshot.json"
    file.write_text(json.dumps(snapshot))
    expected = listing(file)
    assert len(expected.splitlines()) == 1201 and 'a]"{\\1 ' in expected and "/srv" in expected
    backwards = dict(reversed({"notes": {"seen": [[1], {"volumes": []}]}, **snapshot}.items()))
    for text, encoding in (
        (json.dumps(snapshot, indent=3, sort_keys=True), "utf-8"),
        (json.dumps(backwards), "utf-8-sig"),
        (json.dumps(snapshot), "utf-16"),
    ):
        file.write_text(text, encoding)
        assert listing(file) == expected
    assert listing("-", input=json.dumps(snapshot).encode()) == expected


def test_a_fault_near_the_end_refuses_the_whole_file_and_names_its_place(snapshot, tmp_path):
    text = json.dumps(snapshot)
    in_last_volume = text.rindex('"label_writable": ') + len('"label_writable": ')
    after_the_lists = text.rindex('"errors": ') + len('"errors": ')
    file = tmp_path / "snapshot.json"
    for place in (in_last_volume, after_the_lists):
        file.write_text(text[:place] + "?" + text[place:])
        refusal = cli("list", file, status=1)
        assert refusal.stdout == "" and "not valid JSON" in refusal.stderr
        assert abs(int(refusal.stderr.split("at byte ")[1].split(".")[0]) - place) <= 1
    file.write_text(text[:in_last_volume])
    assert "cut short" in cli("list", file, status=1).stderr


@pytest.mark.parametrize("fault, cause", [("\\x", "escape"), ("\t", "Invalid"), ("\\ud800", "surrogate")])
def test_a_fault_inside_a_text_is_placed_too(snapshot, tmp_path, fault, cause):
    text = json.dumps(snapshot)
    place = text.rindex('"product": "') + len('"product": "')
    file = tmp_path / "snapshot.json"
    file.write_text(text[:place] + fault + text[place:])
    refusal = cli("list", file, status=1).stderr
    assert f"at byte {place}." in refusal and cause in refusal


def test_an_empty_file_is_called_empty(tmp_path):
    (tmp_path / "snapshot.json").touch()
    assert "it is empty" in cli("diff", *[tmp_path / "snapshot.json"] * 2, status=1).stderr


def test_more_files_than_descriptors_or_threads_are_all_read(tmp_path):
    files = []
    for number in range(600):
        files.append(tmp_path / f"host{number}")
        files[-1].write_text(recording(f"host{number}", {number: f"data{number}"}))
    snapshot = cli("list", "--json", files[0]).stdout
    for number in range(600):
        files.append(tmp_path / f"copy{number}.json")
        files[-1].write_text(snapshot)
    assert "600 volumes" in run("prlimit", "--nofile=100", CLI, "check", *files).stdout


def test_limits_are_named(tmp_path):
    file = tmp_path / "snapshot.json"
    file.write_text('{"format": 1, "volumes": [{"x": [' + "0," * 4_000_000 + "0]}]}")
    assert "limit of 4000000 values" in cli("list", file, status=1).stderr
    with file.open("r+") as opened:
        opened.truncate(1 << 31)
    assert "limit of 1 GiB" in cli("list", file, status=1).stderr

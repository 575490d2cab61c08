"""What only several hosts together show."""

import json

import pytest

from support.peers import cli, cli_json, disks, problems
from support.recordings import recording, wwid

SHARED = {1: "data", 2: "log", 3: "archive"}


@pytest.fixture
def host(tmp_path):
    def recorded(name, maps, **options):
        (tmp_path / name).write_text(recording(name, maps, **options))
        return tmp_path / name

    return recorded


def problems_by_number(*sources):
    return {int(volume["wwid"][-2:], 16): problems(volume) for volume in disks(*sources) if problems(volume)}


def test_the_matrix_shows_paths_map_and_use(host):
    hosts = [host("db10", SHARED), host("db2", {1: "data", 2: "log"}), host("db1", SHARED, mounts={1: "/srv"})]
    header, *rows = (line.split() for line in cli("hosts", *hosts).stdout.splitlines())
    assert header == ["NAME", "WWID", "SIZE", "db1", "db2", "db10", "FINDINGS"]
    assert rows[0][4:] == "2/2 data /srv 2/2 data 2/2 data".split()
    assert rows[-1][4:] == "2/2 archive MISSING 2/2 archive missing-on-host".split()
    cells = cli_json("hosts", *hosts)["volumes"][-1]["hosts"]
    assert [(cell["host"], cell["missing"], cell["paths"]) for cell in cells][:2] == [
        ("db1", False, 2),
        ("db2", True, 0),
    ]
    (finding,) = cli_json("check", *hosts, status=1)["findings"]
    assert finding["host"] == "db2" and finding["commands"][0] == "echo '0 0 -' > /sys/class/scsi_host/host1/scan"


def test_a_log_line_speaks_of_the_disks_of_the_host_that_it_names(host):
    hosts = [host("db1", SHARED), host("db2.example.com", {2: "log"})]

    def found(line):
        return [volume["wwid"] for volume in cli_json("find", line, *hosts, status=None)["volumes"]]

    first = disks(hosts[0])[0]["paths"][0]["device"]["block"][5:]
    last = disks(hosts[0])[-1]["paths"][-1]["device"]["block"][5:]
    assert found(f"db1 kernel: I/O error, dev {first}") == [wwid(1)]
    own = disks(hosts[1])[0]["paths"][0]["device"]["block"][5:]
    assert found(f"db2 kernel: I/O error, dev {own}") == [wwid(2)]
    assert found(f"db2 kernel: I/O error, dev {last}") == []
    assert found(f"kernel: I/O error, dev {last}") == [wwid(3)]


def test_swapped_names_are_found_and_diffed(host, tmp_path):
    first, second = host("a", SHARED), host("b", {1: "log", 2: "data", 3: "archive"})
    assert problems_by_number(first, second) == {1: ["names-differ"], 2: ["names-differ"]}
    assert "data on a; log on b" in cli("check", first, second, status=1).stdout
    for each in (first, second):
        each.with_suffix(".json").write_text(cli("list", "--json", each).stdout)
    differences = cli_json("diff", tmp_path / "a.json", tmp_path / "b.json")["differences"]
    assert [(each["code"], each["message"]) for each in differences] == [
        ("map-name-changed", f"{wwid(1)}: data → log"),
        ("map-name-changed", f"{wwid(2)}: log → data"),
    ]


def test_one_name_for_two_volumes(host):
    mixed = host("a", {**SHARED, 4: "backup", 5: "old"}), host("b", {**SHARED, 5: "backup"})
    assert "backup is this volume on a, but another on b" in cli("check", *mixed, status=1).stdout
    own = disks(host("a", {**SHARED, 4: "u01"}), host("b", {**SHARED, 5: "u01"}))
    notes = [finding["severity"] for v in own for finding in v["findings"] if finding["code"] == "names-differ"]
    assert notes == ["note"] * 2 and not any(map(problems, own))


def test_a_recording_is_as_old_as_it_says(host, tmp_path):
    (tmp_path / "new.json").write_text(cli("list", "--json", host("a", SHARED)).stdout)
    old = host("a", {1: "log", 2: "data"})
    old.write_text(old.read_text().replace("lunmark-end", "time 1600000000\nlunmark-end"))
    assert [volume["name"]["text"] for volume in disks(old, tmp_path / "new.json")] == list(SHARED.values())
    assert "list --json" in cli("diff", old, old, status=1).stderr


def test_a_damaged_recording_is_named_as_it_was_given(host):
    file = host("a", SHARED)
    file.write_text(file.read_text().replace("lunmark-end", ""))
    complaint = cli("list", file, status=1).stderr
    assert str(file) in complaint and "bundle:" not in complaint


def test_hosts_without_names_stay_apart(tmp_path):
    for number in (1, 2):
        (tmp_path / str(number)).write_text(recording("localhost.localdomain", {number: "data"}, lun_of=number))
    assert len(disks(tmp_path / "1", tmp_path / "2")) == 2
    snapshot = cli("list", "--json", tmp_path / "1").stdout.replace("localhost (1)", "localhost")
    for machine in "ab":
        (tmp_path / machine).write_text(json.dumps({**json.loads(snapshot), "host": "localhost", "machine": machine}))
    assert cli_json("hosts", tmp_path / "a", tmp_path / "b")["hosts"] == ["localhost (a)", "localhost (b)"]


def test_a_map_without_paths_is_not_passed_over(host):
    file = host("a", SHARED)
    empty = "".join(
        f"text /sys/block/dm-9/{key}\n {value}\n"
        for key, value in (("dev", "253:9"), ("dm/name", "redo"), ("dm/uuid", "mpath-1"))
    )
    file.write_text(file.read_text().replace("lunmark-end", empty + "lunmark-end"))
    assert "redo (1) has no path left" in cli("list", file).stderr
    assert "redo (1) has no path left" in cli("check", file, status=3).stdout


def test_each_nodes_own_volumes_are_no_fault(host):
    booted = [host(f"n{n}", {**SHARED, n: "boot"}, mounts={n: "/"}) for n in (7, 8)]
    at_one_lun = [host(f"m{n}", {**SHARED, n: "mpatha"}, lun_of=n) for n in (7, 8)]
    one_of_three = [host("a", {**SHARED, 9: "scratch"}), host("b", SHARED), host("c", SHARED)]
    for hosts in (booted, at_one_lun, one_of_three):
        assert problems_by_number(*hosts) == {}
    assert problems_by_number(*one_of_three[:2]) == {9: ["missing-on-host"]}


def test_two_clusters_that_share_one_volume_stay_two(host):
    first = [host(name, {**SHARED, 9: "images"}) for name in "ab"]
    second = [host(name, {5: "mail", 6: "web", 9: "images"}) for name in "cd"]
    assert problems_by_number(*first, *second) == {}


def test_a_host_that_is_named_in_part_lacks_nothing(played, tmp_path):
    first, second = (played.add(name, recording(name, SHARED)) for name in "ab")
    (tmp_path / "part.json").write_text(cli("list", "--json", f"{second}/data").stdout)
    assert problems_by_number(first, f"{second}/data") == problems_by_number(first, tmp_path / "part.json") == {}
    assert "(not read)" in cli("hosts", first, f"{second}/data").stdout


def test_the_demo_has_one_fault_to_find():
    matrix = cli_json("hosts", "--demo")
    assert matrix["hosts"] == ["db1", "db2", "db3"]
    assert [(v["name"], problems(v)) for v in matrix["volumes"] if problems(v)] == [("pg_archive", ["missing-on-host"])]

"""What only several hosts together show."""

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


def test_one_name_for_two_volumes_is_found_within_a_cluster(host):
    found = problems_by_number(host("a", {**SHARED, 4: "backup"}), host("b", {**SHARED, 5: "backup"}))
    assert all("names-differ" in found[number] for number in (4, 5))
    assert problems_by_number(host("a", {4: "backup"}), host("b", {5: "backup"})) == {}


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


def test_the_demo_has_one_fault_to_find():
    matrix = cli_json("hosts", "--demo")
    assert matrix["hosts"] == ["db1", "db2", "db3"]
    assert [(v["name"], problems(v)) for v in matrix["volumes"] if problems(v)] == [("pg_archive", ["missing-on-host"])]

"""Which paths are one volume, against tgt, istgt and copies of /sys."""

import json

from support.peers import cli, cli_json, disks, label_of, problems, set_label
from support.relay import Relay
from support.sysfs import GIB, Sysfs, designator, vpd

NAA = "600a098038303053453f463045727a33"
MIB = 1 << 20


def shape(*sources):
    return [(len(volume["paths"]), problems(volume)) for volume in disks(*sources)]


def snapshot(file, *sources):
    file.write_text(cli("list", "--json", *sources).stdout)
    return file


def test_two_istgt_servers_are_two_volumes(peers):
    first, second = peers.istgt(), peers.istgt()
    assert disks(first.portal())[0]["wwid"] == disks(second.portal())[0]["wwid"]
    set_label(first.url(0), "payroll")
    assert (label_of(first.url(0)), label_of(second.url(0))) == ("payroll", "")
    assert "may be the volume that was labelled “payroll”" in cli("label", "get", second.url(0)).stderr
    for sources in ((first.portal(), second.portal()), (first.url(0), second.url(0))):
        assert shape(*sources) == [(1, ["duplicate-id"])] * 2


def test_one_istgt_with_two_portals_is_one_volume(peers):
    istgt = peers.istgt(portals=2)
    assert shape(istgt.portal()) == [(2, [])]
    set_label(istgt.portal(), "payroll")
    assert label_of(istgt.url(0, portal=1)) == "payroll"


def test_serial_numbers_of_two_controllers(sysfs, tmp_path):
    for adapter in (1, 2):
        sysfs.disk(f"{adapter}:0:0:0", NAA, serial=f"CONTROLLER{adapter}")
    assert shape(sysfs.source) == [(1, ["duplicate-id"])] * 2
    for adapter in (1, 2):
        sysfs.write(f"class/fc_transport/target{adapter}:0:0/port_name", f"0x20{adapter}40080e51a2b3c")
        sysfs.write(f"class/fc_transport/target{adapter}:0:0/node_name", "0x20040080e51a2b3c")
    assert shape(sysfs.source) == shape(snapshot(tmp_path / "s.json", sysfs.source)) == [(2, [])]
    set_label(f"{sysfs.source}#1:0:0:0", "data")
    sysfs.remove("1:0:0:0")
    assert label_of(sysfs.source) == "data"


def test_a_grown_lun_says_what_has_not_followed(sysfs, tmp_path):
    for adapter in (1, 2):
        sysfs.disk(f"{adapter}:0:0:1", NAA, map_name="mpatha")
    sysfs.write("block/dm-0/size", GIB // 512)
    set_label(sysfs.source, "db")
    assert shape(sysfs.source) == [(2, [])]
    sysfs.disk("1:0:0:1", NAA, 2 * GIB, map_name="mpatha")
    for source in (sysfs.source, f"{sysfs.source}#2:0:0:1", snapshot(tmp_path / "s.json", sysfs.source)):
        (volume,) = disks(source)
        assert (volume["size_bytes"], volume["label"]["text"], problems(volume)) == (2 * GIB, "db", ["rescan-needed"])
        assert all(name in volume["findings"][0]["message"] for name in ("sdcaab", "the map mpatha"))
    assert 'alias "db"' in cli("export", "multipath", sysfs.source).stdout


def test_usb_bridges_do_not_join_disks(sysfs):
    for adapter in (1, 2):
        sysfs.disk(f"{adapter}:0:0:0", NAA, bus=f"pci0000:00/usb2/2-{adapter}")
    assert shape(sysfs.source) == [(1, ["duplicate-id"])] * 2
    assert "could end up on" in cli("label", "set", f"{sysfs.source}#1:0:0:0", "a", "--store", "host", status=1).stderr


def test_a_known_bridge_constant_is_no_id(sysfs):
    page = designator(b"Realtek RTL9210         1.000000000000000000", kind=1) + designator("3001237923792379")
    assert shape(sysfs.disk("1:0:0:0", page)) == [(1, ["no-identifier"])]


def test_a_cloud_disk_takes_a_label_that_stays_on_its_guest(sysfs, tmp_path):
    google = {"page": designator(b"data-1", kind=0), "serial": "", "product": "Google PersistentDisk"}
    set_label(sysfs.disk("0:0:2:0", **google), "data")
    sysfs.remove("0:0:2:0")
    assert shape(sysfs.disk("0:0:3:0", size=2 * GIB, **google)) == [(1, [])]
    assert (
        'ENV{ID_SERIAL}=="0Google_PersistentDisk_data-1", SYMLINK+="disk/by-lunmark/data"'
        in cli("export", "udev", sysfs.source).stdout
    )
    assert label_of(Sysfs(tmp_path / "other").disk("0:0:2:0", **google)) == ""


def test_naming_one_device_does_not_hide_its_twin(sysfs):
    small, large = sysfs.disk("6:0:0:0", NAA), sysfs.disk("6:0:0:1", NAA, 4 * GIB)
    set_label(small, "backup")
    assert shape(large) == [(1, ["duplicate-id"])] and label_of(large) == ""
    set_label(large, "scratch")
    assert (label_of(small), label_of(large)) == ("backup", "scratch")
    assert [entry["new"] for entry in cli_json("history", "list", small)["entries"]] == ["backup"]


def with_one_id_for_all_luns(peers, tgt):
    page = vpd(0x83, designator(NAA))
    return Relay(peers, tgt, answer=lambda lun, cdb: page if cdb.startswith(b"\x12\x01\x83") else None)


def test_naming_one_lun_does_not_hide_its_twin(peers):
    tgt = peers.tgt(())
    array = with_one_id_for_all_luns(peers, tgt)
    tgt.set_lun(1, 8 * MIB, "4711")
    tgt.set_lun(2, 16 * MIB, "4711")
    set_label(array.url(1), "backup")
    assert (label_of(array.url(2)), label_of(array.url(1))) == ("", "backup")


def test_a_label_follows_its_volume_to_another_lun(peers):
    tgt = peers.tgt(())
    array = with_one_id_for_all_luns(peers, tgt)
    tgt.set_lun(1, 8 * MIB, "4711")
    set_label(array.url(1), "backup")
    tgt.remove_lun(1)
    tgt.set_lun(2, 16 * MIB, "4711")
    assert label_of(array.url(2)) == "backup"


def test_a_snapshot_beside_the_live_volume(peers, tmp_path):
    tgt = peers.tgt((), portals=2)
    tgt.set_lun(1, 8 * MIB)
    set_label(tgt.url(), "old")
    before = snapshot(tmp_path / "before.json", tgt.url(), tgt.url(1, portal=1))
    tgt.set_lun(1, 16 * MIB)
    assert shape(before, tgt.url(), tgt.url(1, portal=1)) == shape(before, tgt.url()) == [(2, [])]
    cli("label", "clear", tgt.url())
    assert disks(before, tgt.url())[0]["label"]["state"] == "unsupported"
    (recorded,) = disks(before)
    assert recorded["label"]["text"] == "old" and recorded["label_recorded"]
    after = snapshot(tmp_path / "after.json", tgt.url(), tgt.url(1, portal=1))
    assert [volume["size_bytes"] for volume in disks(after, before)] == [16 * MIB]
    assert [each["code"] for each in cli_json("diff", before, after)["differences"]] == [
        "label-changed",
        "size-changed",
    ]


def test_a_snapshot_from_a_fast_clock_does_not_replace_the_present(peers, tmp_path):
    tgt = peers.tgt(())
    tgt.set_lun(1, 8 * MIB)
    contents = json.loads(cli("list", "--json", tgt.url()).stdout)
    contents["volumes"][0]["paths"][0]["seen"]["time"] = "2999-01-01T00:00:00Z"
    (tmp_path / "s.json").write_text(json.dumps(contents))
    tgt.set_lun(1, 16 * MIB)
    assert [volume["size_bytes"] for volume in disks(tmp_path / "s.json", tgt.url())] == [16 * MIB]


def test_one_servers_sheet_does_not_label_another(peers, tmp_path):
    first, second = peers.tgt((1,)), peers.tgt((1,))
    set_label(first.url(), "payroll")
    sheet = tmp_path / "labels.csv"
    sheet.write_text(cli("export", "csv", first.url()).stdout)
    refused = cli("label", "import", sheet, second.portal(), "--store", "auto", status=1)
    assert "1 mismatched" in refused.stdout and first.addresses[0] in refused.stderr
    assert label_of(second.url()) == ""
    cli("label", "clear", first.url())
    cli("label", "import", sheet, first.portal(), second.portal(), "--store", "auto")
    assert (label_of(first.url()), label_of(second.url())) == ("payroll", "")


def test_a_comparison_says_why_one_id_is_two_volumes(peers, tmp_path):
    tgt, before, after = peers.tgt(()), tmp_path / "before.json", tmp_path / "after.json"
    for file, size in ((before, 100 << 20), (after, 8 << 20)):
        tgt.set_lun(1, size)
        file.write_text(cli("list", "--json", tgt.url()).stdout)
    found = {each["code"]: each["message"] for each in cli_json("diff", before, after)["differences"]}
    assert "has shrunk" in found["volume-replaced"] and "100 MiB → 8 MiB" in found["size-changed"]

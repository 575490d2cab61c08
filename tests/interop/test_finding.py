"""Whatever an admin pastes finds its volume, and only that."""

import pytest

from support.peers import cli, cli_json, disks, set_label
from support.sysfs import designator

SVC = "6005076801820a1b2c00000000000023"
ATA = b"ATA     " + b"ST2000XX003-9AB166".ljust(40) + b"Z1A2B3C4".rjust(20)
ESTATE = {
    1: (SVC, "IBM 2145", "0200"),
    2: (SVC[:-1] + "4", "IBM 2145", "0200"),
    3: ("600a0980" + b"aB3dE+Gh1jK?".hex(), "NETAPP LUN C-Mode", "aB3dE+Gh1jK?"),
    4: ("600a0980" + b"aB3dE+Gh1jk?".hex(), "NETAPP LUN C-Mode", "aB3dE+Gh1jk?"),
    5: ("624a9370a1b2c3d4e5f60718000112ab", "PURE FlashArray", ""),
    6: (designator(ATA, kind=1) + designator("5000c5000a1b2c3d"), "ATA ST2000XX003-9AB1", "Z1A2B3C4"),
    7: (designator(b"IET     00080001", kind=1), "IET VIRTUAL-DISK", "beaf81"),
    8: ("6005076307ffc5e3000000000000805c", "IBM 2107900", "75DL241805C"),
    9: ("6742b0f000004e2b000000000000018c", "NFINIDAT InfiniBox", ""),
    10: ("6000c29ea7e8269c7d20454c722aaf40", "VMware Virtual disk", ""),
    20: ("60060e80123b050050403b0500000709", "HITACHI OPEN-V", ""),
}


@pytest.fixture
def estate(sysfs):
    for lun, (page, product, serial) in ESTATE.items():
        sysfs.disk(
            f"1:0:0:{lun}", page, product=product, serial=serial, map_name={1: "mpatha", 2: "mpathaa"}.get(lun, "")
        )
    sysfs.write("block/dm-0/holders/" + sysfs.map("vg--ora-redo", "LVM-x"), "")
    sysfs.write("devices/platform/1:0:0:5/block/sdbaaf/sdbaaf1/partition", 1)
    return sysfs.source


def luns_of(volumes):
    return sorted(int(volume["paths"][0]["lun"]) for volume in volumes)


def found(text, source):
    done = cli_json("find", text, source, status=None)
    return luns_of(done["volumes"])


SPELLINGS = {
    1: [
        f"3{SVC}",
        f"0x{SVC.upper()}",
        f"vml.0200050000{SVC}323134352020",
        f"/vmfs/devices/disks/naa.{SVC}:1",
        f"IBM Fibre Channel Disk (naa.{SVC})",
        f"/dev/disk/by-id/wwn-0x{SVC}-part1",
        f"dm-uuid-part1-mpath-3{SVC}",
        f"mpathaa (3{SVC}) dm-1 IBM,2145",
        f"/3{SVC}/",
        f"33213{SVC.upper()}04214503IBMfcp",
        f"483333213{SVC.upper()}04214503IBMfcp05VDASD03AIXvscsi",
        f"/dev/rdsk/c0t{SVC.upper()}d0s2",
        f"/scsi_vhci/disk@g{SVC}",
        f"UniqueId : {SVC.upper()}",
        bytes.fromhex(SVC).hex(":"),
        bytes.fromhex(SVC).hex(" ", 2),
        f"01000010:{bytes.fromhex(SVC).hex('-', 2)}",
        "mpatha",
        "/dev/mapper/mpatha",
        "dm-0",
        "vg-ora/redo",
        "/dev/vg-ora/redo",
        "/dev/mapper/vg--ora-redo",
        "1:0:0:1",
        "Dec 20 10:00:00 db1 kernel: sd 1:0:0:1: [sdbaab] tag#0 FAILED",
    ],
    3: [
        "aB3dE+Gh1jK?",
        "'aB3dE+Gh1jK?'",
        "Serial Number: aB3dE+Gh1jK?",
        "svm1,serial=aB3dE+Gh1jK?,online",
        b"aB3dE+Gh1jK?".hex(),
        "0x" + b"aB3dE+Gh1jK?".hex(),
    ],
    5: ["A1B2C3D4E5F60718000112AB", "/dev/sdbaaf1", "EXT4-fs (sdbaaf7): error"],
    6: [
        "t10.ATA_____ST2000XX0032D9AB166__________________________________Z1A2B3C4",
        "t10." + ATA.decode(),
        "/dev/disk/by-id/ata-ST2000XX003-9AB166_Z1A2B3C4-part2",
        "scsi-SATA_ST2000XX003-9AB1_Z1A2B3C4",
        "vml.02000000005000c5000a1b2c3d535432303030",
        "vml.0100000000" + b"    Z1A2B3C4".hex() + "535432303030",
        "c1t5000C5000A1B2C3Dd0",
        "Z1A2B3C4",
    ],
    7: ["1IET     00080001", "scsi-1IET_00080001", 'wwid "1IET_00080001"', r"t10.IET     00080001\0\0\0"],
    8: ["200B75DL241805C07210790003IBMfcp", "IBM.2107-75DL241/805C"],
    9: ["742b0f000004e2b000000000000018c"],
    10: ['ddb.uuid = "60 00 C2 9e a7 e8 26 9c-7d 20 45 4c 72 2a af 40"', "{6000c29e-a7e8-269c-7d20-454c722aaf40}"],
}


@pytest.mark.parametrize("lun", SPELLINGS)
def test_each_spelling_names_its_volume_to_find_wwid_and_imports(estate, tmp_path, lun):
    for text in SPELLINGS[lun]:
        assert found(text, estate) == luns_of(disks(estate, "--wwid", text)) == [lun], text
    rows = "".join('"' + text.replace('"', '""') + '",x\n' for text in SPELLINGS[lun])
    (tmp_path / "ids.csv").write_text("wwid,label\n" + rows)
    report = cli("label", "import", tmp_path / "ids.csv", estate, "--store", "host", "--dry-run").stdout
    assert report.count("The same as row 2") == len(SPELLINGS[lun]) - 1 and "\n1 matched" in report


@pytest.mark.parametrize(
    "text",
    [
        f"3{SVC[:-2]}ff",
        f"3{SVC}0",
        f"mpatha (3{SVC[:-2]}ff) dm-0",
        "AB3DE+GH1JK?",
        "/no/such/folder",
        "netapp sdbaab",
        "sdbaa",
        "/dev/mapper/mpath",
        "Dec 20 09:00:01 mpatha kernel: sd 9:0:0:1: [sdz] FAILED",
        "vg-ora kernel: sd 9:0:0:1: [sdz] FAILED",
    ],
)
def test_near_misses_find_nothing(estate, text):
    assert "No volume matches" in cli("find", text, estate, status=1).stderr
    listed = cli("list", estate, "--wwid", text)
    assert listed.stdout == "" and "No volume matches --wwid" in listed.stderr


def test_part_of_an_id_is_searched_for_but_never_acted_on(estate):
    for part in (f"wwn-0x{SVC[:16]}", "60:05:07:68"):
        assert found(part, estate) == [1, 2] and disks(estate, "--wwid", part) == []
    assert "leads to 2 volumes" in cli("label", "set", estate, "x", "--wwid", "0200", status=1).stderr


def test_several_at_once(estate):
    done = cli("find", f"3{SVC}, naa.{ESTATE[5][0]}\n[3{SVC[:-2]}ff]", estate, "-o", "lun")
    assert done.stdout.split() == ["LUN", "1", "5"] and f"No volume has the id 3{SVC[:-2]}ff" in done.stderr
    assert found("sdbaab sdbaaf", estate) == found(f"sdbaaf, {SVC}", estate) == [1, 5]


def test_words_numbers_and_exported_names(estate):
    for lun, text in {1: "oracle 20", 2: "oracle Données", 10: "data10", 20: "oracle 2", 3: "data1"}.items():
        set_label(f"{estate}#1:0:0:{lun}", text)
    searches = {
        "oracle LUN 2": [2],
        "oracle LUN2": [2],
        "ORACLE": [1, 2, 20],
        "DONNÉES ibm": [2],
        "data1": [3],
        "data": [3, 10],
        "oracle 2": [20],
        "07:09": [20],
        "0x0709": [20],
        "805C": [8],
    }
    assert {text: found(text, estate) for text in searches} == searches
    for name in ("oracle-Donnees", "/dev/disk/by-lunmark/oracle-Donnees", "/dev/mapper/oracle-Donnees"):
        assert found(name, estate) == luns_of(disks(estate, "--wwid", name)) == [2]


def test_a_label_out_of_sight_is_mentioned(estate, sysfs):
    set_label(f"{estate}#1:0:0:5", "gone")
    sysfs.remove("1:0:0:5")
    assert "the label “gone”" in cli("find", "A1B2C3D4E5F60718000112AB", estate, status=1).stderr

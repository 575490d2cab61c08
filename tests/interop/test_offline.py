"""Captured pages, copies of sysfs, and snapshots."""

import json
import os
import re

import pytest

from support.peers import ROOT, cli, cli_json, disks, problems, run, volumes

PAGES = ROOT.parent / "shared/pages"
needs_pages = pytest.mark.skipif(not PAGES.is_dir(), reason="the captured pages in ../shared/pages are not here")

TYPES = ["vendor specific [0x0]", "T10 vendor identification", "EUI-64 based", "NAA", "Relative target port"]
TYPES += ["Target port group", "Logical unit group", "MD5 logical unit identifier", "SCSI name string"]
TYPES += ["Protocol specific port identifier", "UUID identifier"]
ASSOCIATIONS = ["Addressed logical unit", "Target port", "Target device that contains addressed lu"]
CODE_SETS = [None, "Binary", "ASCII", "UTF-8"]
TRANSPORTS = {6: "Serial Attached SCSI", 9: "USB Attached SCSI", 10: "SCSI over PCI Express"}


def sg_vpd_designators(file):
    association, found = None, []
    for line in run("sg_vpd", f"--inhex={file}").stdout.splitlines():
        if line.strip(" :") in ASSOCIATIONS:
            association = ASSOCIATIONS.index(line.strip(" :"))
        elif match := re.match(r"\s+designator type: (.*),  code set: (.*)", line):
            found.append([association, TYPES.index(match[1]), CODE_SETS.index(match[2]), ""])
        elif found:
            found[-1][3] += line + "\n"
    return found


def as_sg_vpd_prints(designator):
    """Pieces that must all be in sg_vpd's text, blanks aside."""
    value, kind = bytes.fromhex(designator["hex"]), designator["type"]
    if kind in (4, 5, 6):
        return [value.hex() if designator["association"] == 2 else f"0x{int(designator['text']):x}"]
    if kind == 1 and designator["code_set"] == 2:
        return [part.decode().replace(" ", "") for part in (value[:8], value[8:])]
    if kind in (8, 10) or designator["code_set"] == 2:
        return designator["text"].split()
    if kind == 1:
        return [value[:8].decode().strip(), value[8:].hex()]
    if kind in (0, 7):
        return [value[:16].hex()]
    return [] if kind == 9 else [designator["text"][4:]]


@needs_pages
@pytest.mark.parametrize("file", sorted(PAGES.glob("*.hex")) or [None], ids=lambda file: file and file.stem)
def test_pages_decode_as_sg3_utils_does(file):
    decoded = cli_json("decode", "vpd83", file)
    assert [finding for finding in decoded["findings"] if finding["severity"] != "note"] == []
    ours = sorted(decoded["designators"], key=lambda designator: designator["association"])
    if "pre_spc3" in file.name:
        assert len(ours) == 1 and ours[0]["hex"] in run("sg_inq", "-p", "0x83", f"--inhex={file}").stdout
        return
    theirs = sg_vpd_designators(file)
    assert [[each["association"], each["type"], each["code_set"]] for each in ours] == [each[:3] for each in theirs]
    for designator, (*_, text) in zip(ours, theirs):
        assert all(piece in text.replace(" ", "") for piece in as_sg_vpd_prints(designator)), (designator, text)
        assert designator["piv"] == ("transport:" in text)
        assert not designator["piv"] or TRANSPORTS[designator["protocol"]] in text


@needs_pages
def test_other_captures_decode():
    for file in PAGES.glob("other/inq_*.hex"):
        fields = {field["name"]: field["value"] for field in cli_json("decode", "inquiry", file)["fields"]}
        assert f"Product identification: {fields['Product']}" in run("sg_inq", f"--inhex={file}").stdout
    assert "Medium not present" in cli("decode", "sense", PAGES / "other/sense_medium_not_present.hex").stdout


def page(identifier):
    return bytes.fromhex(f"0083000c01030008{identifier}")


def make_sysfs(root, files):
    for name, contents in files.items():
        path = root / (f"class/scsi_device/{name.replace('/', '/device/', 1)}" if name[0].isdigit() else name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents if isinstance(contents, bytes) else f"{contents}\n".encode())
    return f"sysfs:{root}"


def test_decode_takes_binary_and_names_the_bad_byte():
    result = cli_json("decode", "vpd83", "-", input=bytes.fromhex("00830018 01030008 5123456789abcdef 01140004 00"))
    assert len(result["designators"]) == 1
    assert (result["findings"][0]["code"], result["findings"][0]["offset"]) == ("malformed-page", 16)
    assert "limit" in cli("decode", "vpd83", "/dev/zero", status=1).stderr


def test_decode_aliases():
    data = b"00000028 00000001 0000000000000007 05000001 00000014 69716e2e613a6200 c0000201 00000cbc 00000006"
    (entry,) = cli_json("decode", "aliases", "-", input=data)["aliases"]
    expected = {"alias": "7".zfill(16), "protocol": 5, "format": 1, "name": "iqn.a:b", "address": "192.0.2.1"}
    assert entry.items() >= {**expected, "port": 3260}.items()


def test_the_least_of_sysfs_is_enough(tmp_path):
    source = make_sysfs(
        tmp_path,
        {
            "1:0:0:1/vpd_pg83": page("5123456789abcde1"),
            "2:0:0:1/vpd_pg83": page("5123456789abcde1"),
            "3:0:0:0/vpd_pg83": bytes.fromhex("00830000"),
            "3:0:1:0/type": 0,
        },
    )
    os.mkfifo(tmp_path / "class/scsi_device/3:0:1:0/device/vpd_pg83")
    assert [(v["wwid"], len(v["paths"]), problems(v), v["label"]["state"]) for v in volumes(source)] == [
        ("35123456789abcde1", 2, [], "unreadable"),
        (None, 1, ["no-identifier"], "unreadable"),
        (None, 1, ["no-identifier"], "unreadable"),
    ]


def test_sysfs_gives_routes_maps_and_holders(tmp_path):
    source = make_sysfs(
        tmp_path,
        {
            "1:0:0:1079787648/vpd_pg83": page("5123456789abcde1"),
            "1:0:0:1079787648/block/sdb/size": 2048,
            "1:0:0:1079787648/block/sdb/holders/dm-0": "",
            "class/fc_transport/target1:0:0/port_name": "0x500601603b20195e",
            "class/fc_host/host1/port_name": "0x10000000c9000001",
            "block/dm-0/dm/name": "mpatha",
            "block/dm-0/dm/uuid": "mpath-35123456789abcde2",
            "block/dm-0/holders/dm-1": "",
            "block/dm-1/dm/name": "vg-root",
            "2:0:0:0/vpd_pg83": page("5123456789abcde3"),
            "2:0:0:0/sas_address": "0x5123456789abcde4",
        },
    )
    fc, sas = volumes(source)
    path = fc["paths"][0]
    assert (path["transport"], path["target_port"], fc["size_bytes"]) == ("fc", "50:06:01:60:3b:20:19:5e", 1 << 20)
    assert path["device"]["users"] == ["mpatha held by vg-root"] and problems(fc) == ["wrong-path-in-map"]
    assert sas["paths"][0]["transport"] == "sas"
    assert "0x4080405c00000000 (Linux: 1079787648)" in cli("show", source).stdout


def test_the_kernels_iscsi_sessions_are_told_apart_by_target_name(tmp_path):
    for number, target in enumerate(("iqn.a:one", "iqn.a:one", "iqn.a:two"), 1):
        device = f"devices/host{number}/session{number}/{number}:0:0:1"
        source = make_sysfs(
            tmp_path,
            {
                f"{device}/vpd_pg83": page("3000000100000001"),
                f"class/iscsi_session/session{number}/targetname": target,
                f"class/iscsi_connection/connection{number}:0/persistent_address": f"192.0.2.{number}",
                f"class/iscsi_connection/connection{number}:0/persistent_port": 3260,
            },
        )
        link = tmp_path / f"class/scsi_device/{number}:0:0:1/device"
        link.parent.mkdir(parents=True)
        link.symlink_to(tmp_path / device)
    assert [([path["target_port"] for path in volume["paths"]], problems(volume)) for volume in volumes(source)] == [
        (["192.0.2.1:3260", "192.0.2.2:3260"], ["duplicate-id"]),
        (["192.0.2.3:3260"], ["duplicate-id"]),
    ]


def test_host_label_follows_the_volume_to_another_name(tmp_path):
    before = make_sysfs(tmp_path / "a", {"1:0:0:1/vpd_pg83": page("5123456789abcde1")})
    after = make_sysfs(tmp_path / "b", {"7:0:3:9/vpd_pg83": page("5123456789abcde1")})
    cli("label", "set", before, "db", "--store", "host")
    assert cli("label", "get", after).stdout == "db\n"


def test_diff_and_several_hosts(peers, tmp_path):
    lab = peers.lab("--volumes", "2")
    old, new, other = (tmp_path / name for name in ("old.json", "new.json", "other.json"))
    old.write_text(cli("list", "--json", lab.portal()).stdout)
    assert cli("diff", old, old).stdout == ""
    snapshot = json.loads(old.read_text())
    for volume in snapshot["volumes"]:
        volume["paths"][0]["host"] = "node2"
    other.write_text(json.dumps(snapshot))
    assert ["node2" in {path["host"] for path in volume["paths"]} for volume in disks(old, other)] == [True, True]
    lab.kill()
    (lab.state / "lab.json").unlink()
    lab.start("--volumes", "1")
    new.write_text(cli("list", "--json", lab.portal()).stdout)
    codes = [each["code"] for each in cli_json("diff", old, new)["differences"]]
    assert codes == ["volume-replaced", "volume-missing", "volume-missing", "volume-added"]

"""The names and numbers that arrays give their volumes. The ids are from public listings, fixtures and mails."""

import json

import pytest

from support.peers import cli, cli_json, disks, run, set_label
from support.relay import cdb_of, posing_as
from support.sysfs import designator, vpd

NAA = "60080e50001bf1f0000005004ddb05a4"


def t10(text):
    return designator(text.encode(), kind=1)


def vendor_specific(text):
    return designator(text.encode(), kind=0)


def facts_of(volume):
    return {key: value for key, value in (volume["array"] or {}).items() if value is not None}


def e_series_page(name="mas-1", naa=NAA):
    wide = lambda text: bytes([len(text) * 2]) + text.encode("utf-16-be").ljust(60, b"\0")
    return (
        b"edid\x01\x03\x00\x10" + bytes.fromhex(naa) + wide(name) + b"\x10" + bytes(16) + wide("LSI-SAS-DIF") + bytes(9)
    )


def three_par_page(revision=4):
    counted = lambda text: (len(text) + 1).to_bytes(4, "big") + text + b"\0"
    names = b"".join(map(counted, (b"exch-db.07", b"dom", b"SSD_r6", b"FC_r5")))
    return bytes([revision, 1]) + bytes(22) + (107).to_bytes(8, "big") + bytes(4) + names + bytes(4)


CLARIION_NAA = "60060160a1b2c3d4e5f6071829304152"
CLARIION_PAGE = (
    bytes([2, 1, 0x20, 3, 0, 0])
    + bytes.fromhex(CLARIION_NAA)
    + bytes(18)
    + bytes([192, 0, 2, 9, 0, 14])
    + b"CKM00123456789"
)


@pytest.mark.parametrize(
    "product, page, serial, expected",
    [
        ("LIO-ORG sbdnfs", t10("LIO-ORG\0sbdnfs:afb0ba8d-3a3c-413b-8cc2-cca03e63ef42"), "", {"volume_name": "sbdnfs"}),
        ("LIO-ORG TCMU device", vendor_specific("rbd/rbd/disk1;osd_op_timeout=30"), "", {"volume_name": "rbd/disk1"}),
        ("SCST_BIO vg1", t10("SCST_BIO509f7d73-vg1"), "", {"volume_name": "vg1"}),
        ("Google PersistentDisk", vendor_specific("persistent-disk-0"), "", {"volume_name": "persistent-disk-0"}),
        (
            "QEMU QEMU HARDDISK",
            vendor_specific("drive-scsi1"),
            "",
            {"volume_name": "drive-scsi1", "volume_id": "scsi1"},
        ),
        (
            "QEMU QEMU HARDDISK",
            vendor_specific("0a1b2c3d-4e5f-4a6b-8"),
            "0a1b2c3d-4e5f-4a6b-8c7d-9e0f1a2b3c4d",
            {"volume_name": "0a1b2c3d-4e5f-4a6b-8c7d-9e0f1a2b3c4d"},
        ),
        (
            "NFINIDAT InfiniBox",
            designator("5742b0f010300000") + designator(b"vol=VGX15S \0", kind=8),
            "",
            {"volume_name": "VGX15S"},
        ),
        ("NFINIDAT InfiniBox", "6742b0f000004e2b000000000000018c", "", {"volume_id": "396", "serial": "20011"}),
        ("NETAPP LUN C-Mode", "600a098042425457422b43696a737435", "", {"volume_id": "BBTWB+Cijst5"}),
        ("PURE FlashArray", "624a9370fc048517648240bb00010005", "", {"volume_id": "FC048517648240BB00010005"}),
        ("EMC SYMMETRIX", "60000970000297600016533030334233", "", {"volume_id": "003B3", "serial": "000297600016"}),
        ("EMC SYMMETRIX", "60060480000190103189533030343834", "", {"volume_id": "00484", "serial": "000190103189"}),
        ("HP OPEN-V", "60060e80042ae40000002ae400000b20", "", {"volume_id": "0B:20", "serial": "10980"}),
        ("HITACHI OPEN-V", "60060e80123b050050403b0500000709", "", {"volume_id": "07:09", "serial": "415109"}),
        ("HITACHI DF600F", "60060e80104b669004f3257100000000", "", {"serial": "83043697"}),
        (
            "IBM 2107900",
            "6005076307ffc5e3000000000000805c",
            "75DL241805C     ",
            {"volume_id": "805C", "serial": "75DL241"},
        ),
        ("IBM 2810XIV", designator("0017380030290197", kind=2), "", {"volume_id": "407"}),
        ("HUAWEI XSG1", "65856c21008355422fa8739d000000aa", "", {"volume_id": "170"}),
        (
            "COMPELNT Compellent Vol",
            "6000d31000fcbe000000000000000da8",
            "",
            {"volume_id": "0000fcbe-00000da8", "serial": "64702"},
        ),
        ("SEAGATE 4006", "600c0ff00053a3050323416101000000", "", {"volume_id": "00c0ff53a30500000323416101000000"}),
        ("SolidFir SSD SAN", "6f47acc100000000796f756e00000df8", "", {"volume_id": "3576", "serial": "youn"}),
        ("FUJITSU ETERNUS_DXL", "600000e00d2a0000002a011500140000", "", {"volume_id": "0x0014"}),
        # These shapes do not fit, or belong to another product.
        ("LIO-ORG IBLOCK", t10("LIO-ORG\0IBLOCK:afb0ba8d"), "", {}),
        ("LIO-ORG disk", t10("LIO-ORG\0other:afb0ba8d"), "", {}),
        ("SCST_BIO Array", t10("SCST_BIO0a1b2c3d-4e5f-4a6b"), "", {}),
        ("Google PersistentDisk", vendor_specific("disk\x1b[2J"), "", {}),
        ("NETAPP LUN C-Mode", "600a0980001bf1f0000005004ddb05a4", "", {}),
        ("NETAPP INF-01-00", "600a098042425457422b43696a737435", "", {}),
        ("EMC SYMMETRIX", "600009700bcb70c54a7200a400000012", "", {}),
        ("IBM 2145", "60050768019c0367f000000000000023", "", {}),
        ("3PARdata VV", "60002ac0000000000000006b0001da07", "", {}),
        ("SEAGATE ST4000NM0023", "5000c50012345678", "", {}),
    ],
)
def test_what_the_ids_tell(sysfs, product, page, serial, expected):
    (volume,) = disks(sysfs.disk("1:0:0:1", page, serial=serial, product=product))
    assert facts_of(volume) == expected
    assert volume["name"] == ({"text": expected["volume_name"], "from": "array"} if "volume_name" in expected else None)


@pytest.mark.parametrize("number, name", [(3576, "solidfire-sdk-test"), (3577, None)])
def test_solidfire_names_come_from_a_target_that_agrees_with_the_id(sysfs, number, name):
    bus = sysfs.session(1, "192.0.2.1", target=f"iqn.2010-01.com.solidfire:youn.solidfire-sdk-test.{number}")
    (volume,) = disks(sysfs.disk("1:0:0:0", "6f47acc100000000796f756e00000df8", product="SolidFir SSD SAN", bus=bus))
    assert (volume["array"]["volume_name"], volume["array"]["volume_id"]) == (name, "3576")


@pytest.mark.parametrize(
    "vendor, product, pages, expected",
    [
        ("LSI", "INF-01-00", {0xC8: e_series_page()}, {"volume_name": "mas-1", "name": "LSI-SAS-DIF"}),
        ("DELL", "MD38xxi", {0xC8: e_series_page("Données")}, {"volume_name": "Données", "name": "LSI-SAS-DIF"}),
        ("3PARdata", "VV", {0xC0: three_par_page()}, {"volume_name": "exch-db.07", "volume_id": "107"}),
        ("DGC", "VRAID", {0x83: designator(CLARIION_NAA), 0xC0: CLARIION_PAGE}, {"serial": "CKM00123456789"}),
        (
            "NFINIDAT",
            "InfiniBox",
            {
                0xC6: b'{"vol_entity_id": 396, "system_serial": 20011}',
                0xC7: b"ora01\0",
                0xC8: b"host1",
                0xCB: b'{"system_name": "ibox"}',
            },
            {"volume_name": "ora01", "volume_id": "396", "name": "ibox", "serial": "20011"},
        ),
        (
            "NFINIDAT",
            "InfiniBox",
            {0xC5: b'{"vol": "old", "system_name": "ibox"}'},
            {"volume_name": "old", "name": "ibox"},
        ),
        ("LSI", "INF-01-00", {0xC8: e_series_page(naa=NAA[:-1] + "5")}, {}),
        ("LSI", "INF-01-00", {0xC8: e_series_page()[:100]}, {}),
        ("LSI", "INF-01-00", {0xC8: b"xxxx" + e_series_page()[4:]}, {}),
        ("3PARdata", "VV", {0xC0: three_par_page(revision=3)}, {}),
        ("3PARdata", "VV", {0xC0: three_par_page()[:44]}, {}),
    ],
)
def test_what_vendor_pages_tell_also_from_a_snapshot(peers, tmp_path, vendor, product, pages, expected):
    listing = cli("list", "--json", posing_as(peers, vendor, product, {0x83: designator(NAA), **pages}).url()).stdout
    (tmp_path / "snapshot.json").write_text(listing)
    (live,), (recorded,) = json.loads(listing)["volumes"], disks(tmp_path / "snapshot.json")
    assert facts_of(live) == facts_of(recorded) == expected
    assert live["label"]["state"] == "unsupported"
    assert {vpd(code, body).hex() for code, body in pages.items() if code >= 0xC0} == set(
        recorded["paths"][0]["vendor_pages"]
    )


def test_an_ams_gives_its_ldev_in_the_standard_data(peers, tmp_path):
    array = posing_as(peers, "HITACHI", "DF600F", {0x83: designator("60060e80104b669004f3257100000000")})
    usual = array.answer
    array.answer = lambda lun, cdb: usual(lun, cdb) + b"8304369700C6" if cdb[:2] == b"\x12\0" else usual(lun, cdb)
    (tmp_path / "ams.json").write_text(cli("list", "--json", array.url()).stdout)
    assert facts_of(disks(tmp_path / "ams.json")[0]) == {"volume_id": "00C6", "serial": "83043697"}


@pytest.mark.parametrize(
    "vendor, listed, asked", [("LSI", True, {0, 0xC8}), ("LSI", False, {0}), ("ACME", True, set())]
)
def test_a_vendor_page_is_asked_only_of_its_vendor_and_only_if_listed(peers, vendor, listed, asked):
    pages = {0x83: designator(NAA), 0xC0: b"x", 0xC8: e_series_page(), **({} if listed else {0: b"\0\x83\xc0"})}
    array = posing_as(peers, vendor, "INF-01-00", pages)
    cli("list", array.url())
    assert {cdb[2] for cdb in map(cdb_of, array.requests) if cdb[:2] == b"\x12\x01"} - {0x80, 0x83} == asked


@pytest.mark.parametrize(
    "kind, page, acronym, values",
    [
        ("e-series", vpd(0xC8, e_series_page()), "edid", ["mas-1", "LSI-SAS-DIF", NAA]),
        ("3par", vpd(0xC0, three_par_page()), "hp3par", ["exch-db.07", "107", "dom", "SSD_r6", "FC_r5"]),
        ("clariion", vpd(0xC0, CLARIION_PAGE), "upr", ["CKM00123456789", CLARIION_NAA, "192.0.2.9", "SP A", "SP B"]),
    ],
)
def test_vendor_pages_decode_as_sg_vpd_has_them(tmp_path, kind, page, acronym, values):
    (tmp_path / "page").write_text(page.hex("\n"))
    theirs = run("sg_vpd", f"--inhex={tmp_path}/page", f"--page={acronym}").stdout
    ours = cli_json("decode", "auto", tmp_path / "page")
    assert ours["kind"] == kind
    assert [
        value for value in values if value in theirs and value in [field["value"] for field in ours["fields"]]
    ] == values


def test_the_order_of_names(sysfs):
    named = lambda: disks(sysfs.source)[0]["name"]
    sysfs.disk("1:0:0:1", NAA, map_name="mpatha")
    assert named() is None
    sysfs.write("block/dm-0/holders/" + sysfs.map("vg--mail-spool", "LVM-x"), "")
    assert named() == {"text": "vg-mail", "from": "use"}
    sysfs.write("block/dm-0/dm/name", "3" + NAA)
    assert named()["from"] == "use"
    sysfs.write("block/dm-0/dm/name", "arch01")
    assert named() == {"text": "arch01", "from": "multipath"}
    sysfs.disk("1:0:0:1", designator(NAA) + t10("LIO-ORG\0store7:a"), product="LIO-ORG store7")
    assert named() == {"text": "store7", "from": "array"}
    set_label(sysfs.source, "Mail")
    assert named() == {"text": "Mail", "from": "label"}


def test_adopting_names_clears_no_label_and_repeats_nothing(sysfs):
    for lun, name in enumerate(("arch01", "mpathb", "arch03")):
        sysfs.disk(f"1:0:0:{lun}", f"{NAA[:-1]}{lun}", map_name=name)
    set_label(f"{sysfs.source}#1:0:0:2", "mine")
    labels = lambda: [volume["label"]["text"] for volume in disks(sysfs.source)]
    assert "arch01" in cli("label", "adopt", sysfs.source, "--dry-run", "--read-only").stdout and labels() == [
        "",
        "",
        "mine",
    ]
    assert "mpathb is left as it is" in cli("label", "adopt", sysfs.source).stderr
    assert labels() == ["arch01", "", "mine"]
    assert cli("label", "adopt", sysfs.source).stdout == ""
    cli("label", "adopt", sysfs.source, "--pattern", "x{n:02}", "--first", "7")
    assert labels() == ["x07", "x08", "x09"]
    assert "no placeholder" in cli("label", "adopt", sysfs.source, "--pattern", "{nope}", status=1).stderr


def test_a_device_without_labels_is_an_ordinary_case(peers):
    tgt = peers.tgt()
    listing = cli("list", tgt.url()).stdout
    assert "(no label)" in listing and "support" not in listing
    assert "will be kept on this host" in cli("label", "get", tgt.url()).stderr

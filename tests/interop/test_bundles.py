"""Support bundles, and copies of sysfs that lack something."""

import tarfile

import pytest

from support.peers import cli, cli_json, disks, label_of, problems, set_label

NAA = "600a098038303053453f463045727a31"
UDEV = (
    "".join(
        f"""P: /devices/platform/host{n}/session{n}/target{n}:0:0/{n}:0:0:1/block/{name}
E: MAJOR=8
E: MINOR={16 * n}
E: ID_VENDOR=NETAPP
E: ID_MODEL=LUN_C-Mode
E: ID_MODEL_ENC=LUN\\x20C-Mode\\x20\\x20
E: ID_SERIAL=3{NAA}
E: ID_PATH=ip-192.0.2.{n}:3260-iscsi-iqn.2026-12.example.test:a-lun-1

"""
        for n, name in ((1, "sdb"), (2, "sdc"))
    )
    + "".join(
        f"P: /devices/virtual/block/dm-{minor}\nE: MAJOR=253\nE: MINOR={minor}\nE: DM_NAME={name}\nE: DM_UUID={uuid}\n\n"
        for minor, (name, uuid) in enumerate((("arch01", f"mpath-3{NAA}"), ("vg-data", "LVM-x")))
    )
)
MULTIPATH = f"""arch01 (3{NAA}) dm-0 NETAPP,LUN C-Mode
size=1.0G features='0' hwhandler='1 alua' wp=rw
`-+- policy='service-time 0' prio=50 status=active
  |- 1:0:0:1 sdb 8:16 active ready  running
  `- 2:0:0:1 sdc 8:32 failed faulty running
"""
TEXTS = [
    ("sos_commands/devices/udevadm_info_--export-db", "udev.txt", "/usr/bin/udevadm info -e", UDEV),
    ("sos_commands/multipath/multipath_-ll", "mpio.txt", "/sbin/multipath -ll", MULTIPATH),
    ("sos_commands/devicemapper/dmsetup_table", "mpio.txt", "/sbin/dmsetup table", "vg-data: 0 8 linear 253:0 2048\n"),
    ("proc/partitions", "fs-diskio.txt", "/proc/partitions", "major minor #blocks name\n\n 8 16 1048576 sdb\n"),
    ("proc/self/mountinfo", "proc.txt", "/proc/self/mountinfo", "36 1 253:1 / /srv rw - xfs /dev/mapper/vg-data rw\n"),
    ("sos_commands/kernel/uname_-a", "basic-environment.txt", "/bin/uname -a", "Linux db7 6.1.0 x86_64\n"),
]


def make_bundle(folder, tool):
    for sos_file, section_file, title, text in TEXTS:
        file = folder / (sos_file if tool == "sos" else section_file)
        file.parent.mkdir(parents=True, exist_ok=True)
        with file.open("a") as stream:
            stream.write(text if tool == "sos" else f"#==[ Command ]======#\n# {title}\n{text}\n")
    return folder


def packed(folder, compression):
    with tarfile.open(folder.with_suffix(".tar"), f"w:{compression}") as archive:
        archive.add(folder, folder.name)
    return folder.with_suffix(".tar")


@pytest.mark.parametrize("tool, compression", [("sos", None), ("sos", "xz"), ("scc", None), ("scc", "bz2")])
def test_a_bundle_shows_its_host(tmp_path, tool, compression):
    folder = make_bundle(tmp_path / "report", tool)
    source = f"bundle:{packed(folder, compression) if compression else folder}"
    (volume,) = disks(source)
    assert (volume["wwid"], volume["product"], volume["size_bytes"]) == (f"3{NAA}", "LUN C-Mode", 1 << 30)
    assert (volume["name"]["text"], volume["array"]["volume_id"], volume["used_for"]) == (
        "arch01",
        "800SE?F0Erz1",
        ["/srv"],
    )
    assert [(path["host"], path["target_port"], path["state"]) for path in volume["paths"]] == [
        ("db7", "192.0.2.1:3260", "active"),
        ("db7", "192.0.2.2:3260", "failed"),
    ]
    assert [finding["code"] for finding in volume["findings"]] == ["path-failed"]
    assert len(cli_json("find", "/srv/file", source)["volumes"]) == 1


def test_a_label_set_on_a_bundle_shows_on_the_host(tmp_path, sysfs):
    set_label(f"bundle:{make_bundle(tmp_path / 'report', 'sos')}", "mail")
    assert label_of(sysfs.disk("3:0:0:4", NAA, product="NETAPP LUN C-Mode")) == "mail"


def test_what_multipaths_checker_and_proc_mounts_say(tmp_path):
    folder = make_bundle(tmp_path / "report", "scc")
    listing = (folder / "mpio.txt").read_text()
    (folder / "mpio.txt").write_text(listing.replace("ready", "ghost").replace("failed faulty", "active faulty"))
    (folder / "proc.txt").write_text("#==[ Configuration File ]==#\n# /proc/mounts\n/dev/dm-1 /srv xfs rw 0 0\n")
    (volume,) = disks(f"bundle:{folder}")
    assert [path["state"] for path in volume["paths"]] == ["standby", "failed"] and volume["used_for"] == ["/srv"]


def test_two_reports_are_not_blended(tmp_path):
    for name in "ab":
        make_bundle(tmp_path / "both" / name, "sos")
    assert "2 reports" in cli("list", f"bundle:{tmp_path}/both", status=1).stderr


def test_what_is_no_bundle_is_named(tmp_path):
    archive = packed(make_bundle(tmp_path / "report", "sos"), "xz")
    (tmp_path / "cut").write_bytes(archive.read_bytes()[:300])
    (tmp_path / "empty").mkdir()
    huge = tarfile.TarInfo("core")
    huge.size = 1 << 40
    (tmp_path / "huge").write_bytes(huge.tobuf(tarfile.GNU_FORMAT) + bytes(1024))
    for name, cause in {
        "cut": "Cannot read",
        "empty": "no sosreport",
        "missing": "No such file",
        "huge": "limit of 16 GiB",
    }.items():
        assert cause in cli("list", f"bundle:{tmp_path / name}", status=1).stderr


def test_a_tar_copy_of_sysfs_has_its_id_from_the_wwid(sysfs):
    for name, text in {
        "vendor": "LIO-ORG \n",
        "type": "0\n",
        "wwid": f"naa.{NAA}\n",
        "vpd_pg83": "",
        "inquiry": "",
    }.items():
        sysfs.write(f"class/scsi_device/1:0:0:1/device/{name}", text.encode().ljust(4096 if text else 0, b"\0"))
    (volume,) = disks(sysfs.source)
    assert (volume["vendor"], volume["wwid"], volume["findings"]) == ("LIO-ORG", f"3{NAA}", [])


def test_a_tree_with_only_block_and_what_it_lacks(sysfs):
    sysfs.write("devices/host0/0:0:0:0/block/sda/size", 8)
    (sysfs.root / "block").mkdir()
    (sysfs.root / "block/sda").symlink_to("../devices/host0/0:0:0:0/block/sda")
    (volume,) = disks(sysfs.source)
    assert problems(volume) == [] and volume["findings"][0]["message"] == "This copy does not hold the device's ids."

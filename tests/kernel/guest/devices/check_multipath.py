"""LIO and scsi_debug, against scsi_id, multipath, udev and sg_persist."""

import re
from pathlib import Path

import pytest

from support.peers import cli, cli_json, disks, problems, run, wait_until
from targets import backstore, generic_nodes, iscsi_port, loopback_port, map_lun, scsi_debug, settle, srp_session
from udev import run_settled

LIO_WWID = "36001405a111111111114222833300000"
ISCSI = "iscsi://127.0.0.1:3260/iqn.2026-12.example.test:lio"


@pytest.fixture(scope="module")
def lio():
    disk = backstore("loop", "a1111111-1111-4222-8333-000000000001")
    ports = [loopback_port(number, disk) for number in (1, 2)]
    ports.append(iscsi_port(ISCSI.split("/")[-1], disk))
    settle("FILEIO", 2)
    return ports


def with_id(wwid, *arguments):
    (volume,) = disks("--wwid", wwid, *arguments)
    return volume


def test_wwids_and_grouping_match_the_systems(lio, tmp_path):
    with scsi_debug(2, "add_host=2", "vpd_use_hostno=0"):
        Path("/etc/multipath.conf").write_text('defaults {\n\tfind_multipaths "no"\n\tuser_friendly_names "no"\n}\n')
        run_settled("multipath")
        maps = {}
        for line in run("multipath", "-ll").stdout.splitlines():
            if match := re.match(r"(\w+) dm-\d", line):
                members = maps[match[1]] = set()
            elif match := re.search(r"\d+:\d+:\d+:\d+ (sd\w+)", line):
                members.add(f"/dev/{match[1]}")
        found = disks()
        assert sorted(map(len, maps.values())) == [1, 2, 2]
        assert {v["wwid"]: {path["device"]["block"] for path in v["paths"]} for v in found} == maps
        assert [problems(volume) for volume in found] == [[], [], []]
        # Seen as a mere copy of sysfs, there is no ID_SERIAL to go by, and scsi_id's rule applies.
        Path("/dev/shm/sys").symlink_to("/sys")
        for volume in disks("sysfs:/dev/shm/sys"):
            for path in volume["paths"]:
                assert run("/lib/udev/scsi_id", "-g", "-u", "-d", path["device"]["sg"]).stdout.strip() == volume["wwid"]

        run("modprobe", "-a", "crc32c_generic", "ext4")
        run_settled("mkfs.ext4", "-q", f"/dev/mapper/{LIO_WWID}")
        run("mount", f"/dev/mapper/{LIO_WWID}", tmp_path)
        shown = cli("show", f"/dev/mapper/{LIO_WWID}").stdout
        run("umount", tmp_path)
        assert f"mounted on {tmp_path}" in shown and shown.count("Multipath map") == 2


def test_local_and_iscsi_paths_are_one_volume(lio):
    volume = with_id(LIO_WWID, "this-host", ISCSI)
    assert sorted(path["transport"] for path in volume["paths"]) == ["iscsi", "sas", "sas"]
    assert volume["label"]["state"] == "unsupported"


def test_multipath_and_udev_take_our_names(lio):
    cli("label", "set", "this-host", "--wwid", LIO_WWID, "--store", "host", 'Db "log" $x %k\n}\\')
    Path("/etc/multipath/conf.d").mkdir(parents=True, exist_ok=True)
    Path("/etc/multipath/conf.d/lunmark.conf").write_text(cli("export", "multipath").stdout)
    Path("/etc/udev/rules.d/99-lunmark.rules").write_text(cli("export", "udev").stdout)
    # Until multipath knows the WWID, the paths are plain disks.
    Path("/etc/multipath.conf").write_text("")
    Path("/etc/multipath/wwids").unlink(missing_ok=True)
    run("udevadm", "control", "--reload")
    link = Path("/dev/disk/by-lunmark/Db-log-x-k")
    run("udevadm", "trigger", "--settle", "-s", "block")
    assert link.resolve().name.startswith("sd")
    run("multipath", "-a", LIO_WWID)
    run("udevadm", "trigger", "--settle", "-s", "block")
    assert "invalid" not in run("multipath").stderr
    wait_until(lambda: link.resolve() == Path("/dev/mapper/Db-log-x-k").resolve())
    run("udevadm", "settle")
    assert list(link.parent.iterdir()) == [link]
    run("multipath", "-F")


def test_lio_registers_the_named_initiator(lio):
    node = generic_nodes("FILEIO")[0]
    cli("reservation", "register", node, "sas,50014051111111a2", "--key", "abc", "--yes")
    theirs = run("sg_persist", "-s", node).stdout
    assert theirs.count("Key=0xabc") == 2 and "0x50014051111111a2" in theirs
    run("sg_persist", "--out", "--reserve", "--param-rk=abc", "--prout-type=5", node, status=None)
    ours = cli_json("reservation", "show", node)["registrations"]
    assert sorted((each["initiator"], each["type"]) for each in ours) == [
        ("sas,50014051111111a1", 5),
        ("sas,50014051111111a2", None),
    ]
    cli("reservation", "unregister", node, "--yes")
    assert run("sg_persist", "-s", node).stdout.count("Key=0xabc") == 1


def test_srp_and_a_lun_remapped_behind_the_kernels_back(peers):
    guid = srp_session(backstore("srp", "b2222222-1111-4222-8333-000000000002"))
    wait_until(
        lambda: any(path["transport"] == "srp" and path["device"]["block"] for v in disks() for path in v["paths"])
    )
    run("udevadm", "settle")
    (volume,) = (each for each in disks() if each["paths"][0]["transport"] == "srp")
    path = volume["paths"][0]
    assert path["target_port"] == guid * 2 and problems(volume) == []

    port = next(Path("/sys/kernel/config/target/srpt").glob("0x*/0x*"))
    mapped = next(port.glob("acls/*/lun_0/lun"))
    mapped.unlink()
    (port / "lun/lun_0/disk").unlink()
    mapped.symlink_to(map_lun(port, backstore("other", "c3333333-1111-4222-8333-000000000003")))
    (now,) = disks(path["source"])
    assert now["wwid"].startswith("36001405c3333333") and problems(now) == ["stale-identity"]

    # The cache leads a search for the former id astray, so the host is asked again in full. Other sources are not.
    lab = peers.lab()
    log = cli("find", volume["wwid"], "this-host", lab.url(), "--verbose", status=1).stderr
    assert len(set(re.findall(r"/dev/sg\d+", log))) > 1
    assert log.count(lab.url()) == cli("list", lab.url(), "--verbose").stderr.count(lab.url()) > 0

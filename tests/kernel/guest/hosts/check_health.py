"""Findings under open-iscsi and multipathd. Each one's commands are run, and must mend it."""

import re
from pathlib import Path

import pytest

from iscsi_host import IscsiHost, serials_of, wwids_of
from observing import as_nobody, findings_about, follow
from support.peers import cli, cli_json, disks, run, wait_until

WWIDS = wwids_of("health", 4)


@pytest.fixture(scope="module")
def host():
    with IscsiHost("health", volumes=3) as started:
        yield started


def the_finding(code, **options):
    (finding,) = findings_about(WWIDS, **options)
    assert finding["code"] == code, finding
    return finding


def finding_on_an_idle_unmapped_lun():
    """While udev is opening or closing the map, nothing says that the opener is udev, and the finding is an error."""
    finding = the_finding("lun-unmapped")
    return finding if finding["severity"] == "warning" else None


def test_a_healthy_host_with_lios_names(host):
    assert cli("check").stdout.startswith("LUNMARK OK")
    names = {volume["wwid"]: volume["name"] for volume in disks()}
    assert [names[wwid] for wwid in host.wwids] == [{"text": f"health{lun}", "from": "array"} for lun in range(3)]
    assert names["0QEMU_QEMU_HARDDISK_drive-scsi7"] == {"text": "drive-scsi7", "from": "array"}
    assert "neither SCSI nor NVMe: vda" in cli("list").stderr
    assert "none holds it (/dev/vda)" in cli("list", "/dev/vda", status=1).stderr


def test_a_path_that_multipathd_has_failed_or_lacks(host):
    disk = host.disks(0)[1]
    # Its checker would put the path back within seconds.
    with host.paused_multipathd():
        run("dmsetup", "message", host.map_name(0), "0", f"fail_path /dev/{disk}")
        assert re.search(rf"{disk} .* failed", run("multipath", "-l", host.map_name(0)).stdout)
        finding = the_finding("path-failed")
        states = {path["device"]["block"]: path["state"] for path in disks(host.node(0))[0]["paths"]}
        assert states[f"/dev/{disk}"] == "failed"
    assert finding["commands"] == [f"multipathd reinstate path {disk}"]
    follow(finding)
    assert [path["device"]["map_state"] for path in as_nobody("list", host.node(0))["volumes"][0]["paths"]] == [
        "active"
    ] * 2

    run("multipathd", "del", "path", disk)
    assert disk not in run("multipath", "-ll", host.map_name(0)).stdout
    follow(the_finding("path-not-in-map", nobody=True))
    assert findings_about(WWIDS) == []


def test_a_lun_that_has_lost_a_path(host):
    (host.devices(1)[1] / "delete").write_text("1")
    wait_until(lambda: run("multipath", "-ll", host.map_name(1)).stdout.count(" running") == 1)
    finding = the_finding("fewer-paths", nobody=True)
    assert finding["wwids"] == [WWIDS[1]] and "127.0.0.2" in finding["message"]
    follow(finding)
    host.wait_for_maps()


def test_a_lun_is_added_grows_and_is_unmapped(host):
    host.add_volume(3, serials_of("health", 4)[3])
    host.wwids.append(WWIDS[3])
    finding = the_finding("rescan-needed")
    assert "LUN 3" in finding["message"] and len(finding["commands"]) == 2
    follow(finding)
    host.wait_for_maps()

    host.resize(3, 128 << 20)
    follow(the_finding("rescan-needed"))
    assert "size=128M" in run("multipath", "-ll", host.map_name(3)).stdout

    name, paths = host.map_name(3), host.disks(3)
    for portal in (1, 2):
        host.unmap_lun(3, portal)
    finding = wait_until(finding_on_an_idle_unmapped_lun)
    assert finding["commands"][-1].startswith(f"multipath -f {name} && ")
    assert "cable" not in cli("check", status=None).stdout
    follow(finding)
    assert findings_about(WWIDS) == [] and not any(Path("/dev", disk).exists() for disk in paths)


def test_a_dead_portal_is_one_finding(host):
    lost = [host.devices(lun)[1] for lun in range(3)]
    host.close_portal(2)
    try:
        wait_until(lambda: all("offline" in (device / "state").read_text() for device in lost))
        for nobody in (False, True):
            assert the_finding("path-failed", nobody=nobody)["message"] == (
                "The portal 127.0.0.2:3262 is down. 3 volumes have lost a path."
            )
        assert cli_json("check", status=1)["errors"] == []
    finally:
        host.open_portal(2)

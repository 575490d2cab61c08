"""Real Fibre Channel ports: FCoE over two veth pairs, with LIO at the far end."""

import os
import time
from pathlib import Path

import pytest

from observing import findings_about
from support.peers import disks, run, wait_until
from targets import LIO, backstore, map_lun

WWID = "36001405fc00000000000000000000000"
CLASSES = Path("/sys/class")


def wait_for_fabric(condition):
    """Now and then both ends wait for the other to log in. Taking the link down then can hang the kernel."""
    try:
        wait_until(condition, 20)
    except AssertionError:
        log = "\n".join(run("dmesg").stdout.splitlines()[-40:])
        pytest.exit(f"the FCoE ports did not log in\n{log}", returncode=os.EX_TEMPFAIL)


def cable(number, disk):
    """A port's WWPN is 20:00 and its MAC."""
    run(
        *f"ip link add hba{number} address 02:00:00:00:0a:0{number} type veth peer name array{number} address 02:00:00:00:0b:0{number}".split()
    )
    port = LIO / f"fc/20:00:02:00:00:00:0b:0{number}/tpgt_1"
    lun = map_lun(port, disk)
    mapped = port / f"acls/20:00:02:00:00:00:0a:0{number}/lun_0"
    mapped.mkdir(parents=True)
    (mapped / "lun").symlink_to(lun)
    for end in ("array", "hba"):
        run(*f"ip link set {end}{number} mtu 2500 up".split())

    # One port at a time: two that start together may never log in.
    create = Path("/sys/module/libfcoe/parameters/create_vn2vn")
    create.write_text(f"array{number}")
    wait_for_fabric(
        lambda: sum(int(file.read_text(), 16) != 0 for file in CLASSES.glob("fc_host/*/port_id")) == 2 * number - 1
    )
    time.sleep(1)
    create.write_text(f"hba{number}")
    wait_for_fabric(lambda: len(list(CLASSES.glob("fc_transport/*/device/*/block"))) == number)


def test_a_pulled_cable_is_one_finding_also_after_the_kernel_has_given_up():
    run("modprobe", "-a", "veth", "crc32c_generic", "fcoe", "tcm_fc")
    disk = backstore("fc0", "fc0")
    for number in (1, 2):
        cable(number, disk)
    run("udevadm", "settle")
    (volume,) = disks("--wwid", WWID)
    assert sorted((path["transport"], path["initiator_port"], path["target_port"]) for path in volume["paths"]) == [
        ("fc", f"20:00:02:00:00:00:0a:0{number}", f"20:00:02:00:00:00:0b:0{number}") for number in (1, 2)
    ]
    assert findings_about([WWID]) == []

    (address,) = [path["device"]["address"] for path in volume["paths"] if path["target_port"].endswith("2")]
    device = (CLASSES / "scsi_device" / address / "device").resolve()
    (remote,) = device.parents[1].glob("fc_remote_ports/*")
    (remote / "dev_loss_tmo").write_text("10")
    run(*"ip link set array2 down".split())
    for has_happened in (lambda: (device / "state").read_text() != "running\n", lambda: not device.exists()):
        wait_until(has_happened)
        (finding,) = findings_about([WWID])
        assert finding["code"] == "path-failed" and finding["port"] == "20:00:02:00:00:00:0a:02", finding

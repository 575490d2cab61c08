"""Sets up the kernel's own SCSI targets, inside the VM."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from support.peers import run, wait_until

LIO = Path("/sys/kernel/config/target")
SCSI_DEBUG = Path("/sys/bus/pseudo/drivers/scsi_debug")


def generic_nodes(model: str) -> list[str]:
    found = Path("/sys/class/scsi_generic").glob("sg*")
    return sorted(f"/dev/{node.name}" for node in found if (node / "device/model").read_text().strip() == model)


def settle(model: str, count: int) -> list[str]:
    wait_until(lambda: len(generic_nodes(model)) == count, 200)
    time.sleep(1)
    run("udevadm", "settle")
    return generic_nodes(model)


@contextmanager
def scsi_debug(devices: int, *parameters: str) -> Iterator[list[str]]:
    run("modprobe", "scsi_debug", "dev_size_mb=16", *parameters)
    try:
        yield settle("scsi_debug", devices)
    finally:
        run("multipath", "-F", status=None)
        wait_until(lambda: run("modprobe", "-r", "scsi_debug", status=None).returncode == 0, 200)


def backstore(name: str, serial: str) -> Path:
    run("modprobe", "-a", "target_core_mod", "target_core_file")
    disk = LIO / "core/fileio_0" / name
    disk.mkdir(parents=True)
    (disk / "control").write_text(f"fd_dev_name=/dev/shm/{name},fd_dev_size=16777216")
    (disk / "enable").write_text("1")
    (disk / "wwn/vpd_unit_serial").write_text(serial)
    return disk


def map_lun(port: Path, disk: Path) -> Path:
    lun = port / "lun/lun_0"
    lun.mkdir(parents=True, exist_ok=True)
    (lun / "disk").symlink_to(disk)
    return lun


def loopback_port(number: int, disk: Path) -> Path:
    run("modprobe", "tcm_loop")
    port = LIO / f"loopback/naa.500140500000000{number}/tpgt_1"
    port.mkdir(parents=True)
    (port / "nexus").write_text(f"naa.50014051111111a{number}")
    map_lun(port, disk)
    return port


def iscsi_port(name: str, disk: Path) -> Path:
    run("modprobe", "-a", "crc32c_generic", "iscsi_target_mod")
    port = LIO / "iscsi" / name / "tpgt_1"
    (port / "np/127.0.0.1:3260").mkdir(parents=True)
    map_lun(port, disk)
    for key, value in (("authentication", 0), ("generate_node_acls", 1), ("demo_mode_write_protect", 0)):
        (port / "attrib" / key).write_text(str(value))
    (port / "enable").write_text("1")
    return port


def srp_session(disk: Path) -> str:
    """Real SRP over soft RoCE, on a dummy interface. Returns the adapter's GUID."""
    run("modprobe", "-a", "crc32_generic", "rdma_rxe", "ib_srpt", "ib_srp", "dummy")
    for command in ("ip link add d0 type dummy", "ip addr add 192.0.2.1/24 dev d0", "ip link set d0 up"):
        run(*command.split())
    run(*"rdma link add rxe0 type rxe netdev d0".split())
    time.sleep(1)
    (LIO / "srpt").mkdir(exist_ok=True)
    (LIO / "srpt/discovery_auth/rdma_cm_port").write_text("5555")
    adapter = Path("/sys/class/infiniband/rxe0")
    guid, gid = ((adapter / name).read_text().strip().replace(":", "") for name in ("node_guid", "ports/1/gids/0"))
    port = LIO / f"srpt/0x{gid}/0x{gid}"
    lun = map_lun(port, disk)
    mapped = port / f"acls/0x{guid:0>32}/lun_0"
    mapped.mkdir(parents=True)
    (mapped / "lun").symlink_to(lun)
    (port / "enable").write_text("1")
    target = f"id_ext={guid},ioc_guid={guid},dest=192.0.2.1:5555"
    Path("/sys/class/infiniband_srp/srp-rxe0-1/add_target").write_text(target)
    return guid

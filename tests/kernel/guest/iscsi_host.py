"""A host as deployed: LIO on two portals, with open-iscsi logged in and multipathd running. Inside the VM."""

import os
import signal
import subprocess
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from support.peers import run, wait_until
from targets import LIO

PORT = 3262
MULTIPATH_CONF = Path("/etc/multipath.conf")


def serials_of(name: str, volumes: int) -> list[str]:
    return [f"{zlib.crc32(name.encode()):08x}{lun:02x}" for lun in range(volumes)]


def wwids_of(name: str, volumes: int) -> list[str]:
    return [f"36001405{serial:0<25}" for serial in serials_of(name, volumes)]


class IscsiHost(ExitStack):
    def __init__(self, name: str, volumes: int, multipath_conf: str = "") -> None:
        super().__init__()
        self.name = name
        self.target = f"iqn.2026-12.example.test:{name}"
        self.wwids = wwids_of(name, volumes)
        modules = "crc32c_generic target_core_file iscsi_target_mod iscsi_tcp scsi_dh_alua"
        run("modprobe", "-a", *modules.split())
        for portal in (1, 2):
            self._add_portal(portal)
        for lun, serial in enumerate(serials_of(name, volumes)):
            self.add_volume(lun, serial)
        self._log_in(multipath_conf)

    def _group(self, portal: int) -> Path:
        return LIO / "iscsi" / self.target / f"tpgt_{portal}"

    def _image(self, lun: int) -> Path:
        return Path(f"/dev/shm/{self.name}{lun}.img")

    def _add_portal(self, portal: int) -> None:
        group = self._group(portal)
        group.mkdir(parents=True)
        for key, value in (("authentication", 0), ("generate_node_acls", 1), ("demo_mode_write_protect", 0)):
            (group / "attrib" / key).write_text(str(value))
        self.open_portal(portal)

    def add_volume(self, lun: int, serial: str) -> None:
        # On a loop device, whose size LIO follows.
        self._image(lun).touch()
        os.truncate(self._image(lun), 64 << 20)
        run("modprobe", "-a", "loop", "target_core_iblock")
        loop = run("losetup", "--find", "--show", self._image(lun)).stdout.strip()
        disk = LIO / "core/iblock_0" / f"{self.name}{lun}"
        disk.mkdir(parents=True)
        (disk / "control").write_text(f"udev_path={loop}")
        (disk / "enable").write_text("1")
        (disk / "wwn/vpd_unit_serial").write_text(serial)
        (disk / "attrib/emulate_model_alias").write_text("1")
        for portal in (1, 2):
            self.map_lun(lun, portal)

    def map_lun(self, lun: int, portal: int) -> None:
        mapped = self._group(portal) / f"lun/lun_{lun}"
        mapped.mkdir()
        (mapped / "disk").symlink_to(LIO / "core/iblock_0" / f"{self.name}{lun}")

    def unmap_lun(self, lun: int, portal: int) -> None:
        mapped = self._group(portal) / f"lun/lun_{lun}"
        (mapped / "disk").unlink()
        mapped.rmdir()

    def node(self, lun: int) -> str:
        return f"/dev/mapper/{self.map_name(lun)}"

    def disks(self, lun: int) -> list[str]:
        """The kernel's names of the paths in the volume's map."""
        return [next(device.glob("block/*")).name for device in self.devices(lun)]

    def _start(self, *command: str) -> subprocess.Popen[bytes]:
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        self.callback(process.wait)
        self.callback(process.kill)
        return process

    @contextmanager
    def paused_multipathd(self) -> Iterator[None]:
        self._multipathd.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self._multipathd.send_signal(signal.SIGCONT)

    def _log_in(self, multipath_conf: str) -> None:
        Path("/run/lock").mkdir(exist_ok=True)
        Path("/etc/iscsi/initiatorname.iscsi").unlink(missing_ok=True)
        Path("/etc/iscsi/initiatorname.iscsi").write_text("InitiatorName=iqn.2026-12.example.test:host\n")
        Path("/etc/iscsi/iscsid.conf").unlink(missing_ok=True)
        Path("/etc/iscsi/iscsid.conf").write_text("node.session.timeo.replacement_timeout = 2\n")
        defaults = "defaults {\n\tuser_friendly_names yes\n\tfind_multipaths yes\n\tfast_io_fail_tmo 2\n}\n"
        MULTIPATH_CONF.write_text(defaults + multipath_conf)
        self.callback(MULTIPATH_CONF.write_text, "")
        self._start("iscsid", "--foreground")
        self.callback(run, "iscsiadm", "-m", "node", "-T", self.target, "--logout", status=None)
        self.callback(run, "multipath", "-F", status=None)
        # A map that udev has open would stay, without paths, and be a finding in the next check.
        self.callback(run, "udevadm", "settle", status=None)
        self._multipathd = self._start("multipathd", "-d", "-s")
        self.callback(run, "multipathd", "disablequeueing", "maps", status=None)
        discover = f"iscsiadm -m discovery -t sendtargets -p 127.0.0.1:{PORT}"
        wait_until(lambda: run(*discover.split(), status=None).returncode == 0)
        run("iscsiadm", "-m", "node", "-T", self.target, "--login")
        self.wait_for_maps()

    def wait_for_maps(self) -> None:
        """Until each volume's map has both paths, and udev is done with them."""
        wait_until(lambda: all(len(self.devices(lun)) == 2 for lun in range(len(self.wwids))), 200)
        run("udevadm", "settle")

    def _map(self, lun: int) -> Path:
        return Path("/sys/block") / Path(f"/dev/disk/by-id/dm-uuid-mpath-{self.wwids[lun]}").resolve().name

    def map_name(self, lun: int) -> str:
        """Empty if the volume has no map."""
        file = self._map(lun) / "dm/name"
        return file.read_text().strip() if file.exists() else ""

    def devices(self, lun: int) -> list[Path]:
        """The sysfs directories of the paths in the volume's map, in the order of their portals."""

        def portal_of(device: Path) -> str:
            (file,) = device.parents[1].glob("connection*/iscsi_connection/*/persistent_address")
            return file.read_text()

        return sorted(((disk / "device").resolve() for disk in self._map(lun).glob("slaves/*")), key=portal_of)

    def open_portal(self, portal: int) -> None:
        (self._group(portal) / f"np/127.0.0.{portal}:{PORT}").mkdir(parents=True)
        (self._group(portal) / "enable").write_text("1")

    def close_portal(self, portal: int) -> None:
        # The listener goes first: a login that is refused, and not just unanswered, would end the session for good.
        (self._group(portal) / f"np/127.0.0.{portal}:{PORT}").rmdir()
        (self._group(portal) / "enable").write_text("0")

    def resize(self, lun: int, size: int) -> None:
        os.truncate(self._image(lun), size)
        run("losetup", "--set-capacity", run("losetup", "-nO", "NAME", "-j", self._image(lun)).stdout.strip())

"""Boots Debian's kernel in a VM, once for each folder of guest/, and runs that folder's checks inside it."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest

from support.peers import BIN, cli

HERE = Path(__file__).parent


@dataclass
class GuestRun:
    status: int
    lines: list[str]

    def assert_passed(self):
        """The failed checks come last, where the end of a long log still shows them."""
        if self.status != 0:
            failures = [line for line in self.lines if line.startswith("! ")] or self.lines[-20:]
            pytest.fail("".join([f"The guest ended with status {self.status}.\n", *failures]), pytrace=False)


@pytest.fixture
def boot(tmp_path, capsys):
    def run_in_vm(folder, hardware):
        script = tmp_path / "guest.sh"
        script.write_text(f"exec '{HERE}/guest/run' '{BIN}' {folder} {os.environ.get('LUNMARK_GUEST_ARGUMENTS', '')}\n")
        command = [HERE / "scsi-vm", script, *hardware.split()]
        lines = []
        with subprocess.Popen(command, stdout=subprocess.PIPE, errors="replace") as guest, capsys.disabled():
            for line in guest.stdout:
                print(line, end="", flush=True)
                lines.append(line)
        return GuestRun(guest.returncode, lines)

    return run_in_vm


def null_disk(name):
    return f"-blockdev null-co,node-name={name},size=8388608,read-zeroes=on"


def test_devices(peers, boot):
    url = peers.lab().url()
    passthrough = f"-device virtio-scsi-pci -drive file={url},if=none,id=d,format=raw -device scsi-generic,drive=d"
    # Unseen until a check loads the USB modules.
    usb = f"-device qemu-xhci {null_disk('u')} -device usb-storage,drive=u"
    boot("devices", f"{passthrough} {usb}").assert_passed()
    if "LUNMARK_GUEST_ARGUMENTS" not in os.environ:
        assert cli("label", "get", url).stdout == "set by sg_ident\n"


def test_hosts(boot):
    scsi = f"-device virtio-scsi-pci {null_disk('s')} -device scsi-hd,drive=s,device_id=drive-scsi7"
    boot("hosts", f"{scsi} {null_disk('v')} -device virtio-blk-pci,drive=v").assert_passed()


def test_fibre_channel(boot, monkeypatch):
    """In a guest of its own: it leaves a link down, and waits for udev, which a dead map of another check would hold."""
    monkeypatch.setenv("SCSI_VM_SECONDS", "240")
    # Only a fabric that never came up, before Lunmark was run, gets another guest.
    for _ in range(5):
        guest = boot("fibre", "")
        if guest.status != os.EX_TEMPFAIL:
            break
    guest.assert_passed()

"""Boots Debian's kernel in a VM, with a lab LUN passed through and a USB disk, and runs guest/ inside it."""

import os
from pathlib import Path

from support.peers import BIN, cli

HERE = Path(__file__).parent


def test_under_a_real_kernel(peers, tmp_path, capsys):
    url = peers.lab().url()
    script = tmp_path / "guest.sh"
    script.write_text(f"exec '{HERE}/guest/run' '{BIN}' {os.environ.get('LUNMARK_GUEST_ARGUMENTS', '')}\n")
    passthrough = f"-device virtio-scsi-pci -drive file={url},if=none,id=d,format=raw -device scsi-generic,drive=d"
    # Unseen until a check loads the USB modules.
    usb = "-device qemu-xhci -blockdev null-co,node-name=u,size=8388608,read-zeroes=on -device usb-storage,drive=u"
    disks = (
        "-blockdev null-co,node-name=s,size=8388608,read-zeroes=on -device scsi-hd,drive=s,device_id=drive-scsi7 "
        "-blockdev null-co,node-name=v,size=8388608,read-zeroes=on -device virtio-blk-pci,drive=v"
    )
    with capsys.disabled():
        # The guest's own report is the useful one.
        status = os.spawnv(
            os.P_WAIT, HERE / "scsi-vm", ["scsi-vm", script, *passthrough.split(), *disks.split(), *usb.split()]
        )
    assert status == 0
    if "LUNMARK_GUEST_ARGUMENTS" not in os.environ:
        assert cli("label", "get", url).stdout == "set by sg_ident\n"

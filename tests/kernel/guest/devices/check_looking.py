"""A scan disturbs no tape and no USB bridge, and gets by without the sg node."""

import fcntl
import os
import struct
from contextlib import contextmanager, suppress
from pathlib import Path

from support.peers import CLI, cli, problems, run, volumes, wait_until
from targets import scsi_debug, settle
from udev import run_settled

MTIOCTOP, MTREW = 0x40086D01, 6


def commands_sent(*arguments):
    return [line for line in cli(*arguments, "-v", status=None).stderr.splitlines() if " ms" in line]


@contextmanager
def open_tape():
    tape = os.open("/dev/nst0", os.O_RDONLY)
    try:
        yield tape
    finally:
        # The driver reports a lost position here too.
        with suppress(OSError):
            os.close(tape)


def test_a_tape_held_open_still_sees_a_reset_made_during_a_scan():
    run("modprobe", "st")
    with scsi_debug(1, "ptype=1") as (node,), open_tape() as tape:

        def driver_hears_of_reset(*look):
            run("sg_reset", "--device", "--no-escalate", node)
            run(*look, status=None)
            try:
                fcntl.ioctl(tape, MTIOCTOP, struct.pack("hi", MTREW, 1))
            except OSError:
                return True
            return False

        # The control: a command other than INQUIRY takes the news away.
        assert not driver_hears_of_reset("sg_turs", "--number=2", node)
        for words in (("list",), ("show", node), ("export", "udev")):
            assert driver_hears_of_reset(CLI, *words), words
        assert all("INQUIRY" in line for line in commands_sent("list", node))
        assert any("INQUIRY" not in line for line in commands_sent("label", "get", node))


def test_a_usb_disk_is_sent_only_what_the_kernel_sends_it():
    run("modprobe", "-a", "xhci_pci", "usb_storage")
    try:
        (node,) = settle("QEMU HARDDISK", 1)
        (only,) = commands_sent("list", node)
        assert "INQUIRY" in only and "page" not in only.lower()
        (volume,) = volumes(node)
        assert volume["size_bytes"] == 8 << 20 and volume["paths"][0]["usb"]
    finally:
        wait_until(lambda: run("modprobe", "-r", "usb_storage", status=None).returncode == 0)


def test_without_the_sg_node_the_block_node_or_the_cache_answers():
    def first_path():
        (volume,) = volumes("/dev/sda")
        assert problems(volume) == []
        return volume["paths"][0]["source"], volume["paths"][0]["cached"]

    holder = os.open("/dev/sg0", os.O_RDWR | os.O_EXCL)
    try:
        assert first_path() == ("/dev/sda", False)
    finally:
        os.close(holder)
    wait_until(lambda: run("modprobe", "-r", "sg", status=None).returncode == 0)
    try:
        assert first_path() == ("/dev/sda", False)
        Path("/dev/sda").rename("/dev/hidden-sda")
        done = cli("list")
        assert "Lab" in done.stdout.title() and "path-failed" not in done.stdout and "root" not in done.stderr
    finally:
        run("mv", "/dev/hidden-sda", "/dev/sda", status=None)
        run_settled("modprobe", "sg")

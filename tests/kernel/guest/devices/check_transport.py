"""What the kernel is handed through SG_IO, and logins to LIO."""

import os
import struct
import subprocess
from contextlib import ExitStack, contextmanager
from pathlib import Path

from support.peers import BIN, cli, cli_json, run, wait_until
from targets import LIO, SCSI_DEBUG, scsi_debug

INQUIRY = "12 00 00 00 24 00"
REPORT_LABEL = "a3 05 00000000 00000024 04 00"
CHANGE_ALIASES = "a4 0b 00000000 00000000 00 00"
COMPLETED, REFUSED, WRONG_DEVICE_TYPE, NODE_MISSING, NODE_HELD = 0, 1, 6, 7, 8
# Apart from the portal of the other checks.
PORTAL = "127.0.0.1:3261"


def device_of(node):
    return Path("/sys/class/scsi_generic", Path(node).name, "device")


def counter(node, name):
    return int((device_of(node) / name).read_text(), 16)


def ask_helper(node, cdb, timeout=60, prefix=()):
    """The outcome of one command."""
    string = lambda value: struct.pack(">I", len(value)) + value
    numbers = struct.pack(">III", 1, 0 if cdb == CHANGE_ALIASES else 36, timeout)
    command = [*prefix, BIN / "lunmark-helper", "--write"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as helper:
        read = lambda: helper.stdout.read(struct.unpack(">I", helper.stdout.read(4))[0])
        read()
        helper.stdin.write(string(numbers + string(node.encode()) + string(bytes.fromhex(cdb)) + string(b"")))
        helper.stdin.flush()
        return struct.unpack(">I", read()[4:8])[0]


def test_a_slow_device_is_never_aborted():
    with scsi_debug(1) as (node,):
        usual_delay = (SCSI_DEBUG / "delay").read_text()
        ticks_per_second = 250
        (SCSI_DEBUG / "delay").write_text(str(12 * ticks_per_second))
        try:
            (error,) = cli_json("list", "--timeout", "1", node, status=None)["errors"]
            assert "Timed out" in error["message"]
            assert ask_helper(node, INQUIRY, timeout=1) == COMPLETED
        finally:
            wait_until(lambda: counter(node, "device_busy") == 0)
            (SCSI_DEBUG / "delay").write_text(usual_delay)
        assert counter(node, "iotmo_cnt") == 0


def test_an_optical_drive_is_never_sent_a_key_command():
    with scsi_debug(1, "ptype=5") as (node,):
        # The kernel's own driver polls the drive, which would be counted too.
        if (driver := device_of(node) / "driver").exists():
            (driver / "unbind").write_text(device_of(node).resolve().name)
            run("udevadm", "settle")
        before = counter(node, "iorequest_cnt")
        assert [ask_helper(node, cdb) for cdb in (REPORT_LABEL, CHANGE_ALIASES)] == [WRONG_DEVICE_TYPE] * 2
        assert counter(node, "iorequest_cnt") == before
        assert ask_helper(node, INQUIRY) == COMPLETED and counter(node, "iorequest_cnt") == before + 1
        assert "supported" in cli("alias", "list", node, status=None).stderr


def test_a_device_of_unknown_type_gets_only_what_all_types_share():
    without_sysfs = ("unshare", "--mount", "sh", "-c", 'mount -t tmpfs none /sys/dev && exec "$@"', "sh")
    for node in ("/dev/sg0", "/dev/sda"):
        assert ask_helper(node, REPORT_LABEL) == COMPLETED
        assert [ask_helper(node, cdb, prefix=without_sysfs) for cdb in (INQUIRY, REPORT_LABEL)] == [COMPLETED, REFUSED]


def test_a_held_node_and_a_missing_one_are_told_apart():
    holder = os.open("/dev/sg0", os.O_RDWR | os.O_EXCL)
    try:
        assert [ask_helper(node, INQUIRY) for node in ("/dev/sg0", "/dev/sda")] == [NODE_HELD, COMPLETED]
    finally:
        os.close(holder)
    assert ask_helper("/dev/sg99", INQUIRY) == NODE_MISSING


def test_root_is_not_told_to_run_as_root():
    without_raw_io = ("setpriv", "--bounding-set=-sys_rawio", BIN / "lunmark-cli")
    node = Path("/dev/sg0")
    node.rename("/dev/hidden-sg0")
    try:
        message = run(*without_raw_io, "reservation", "show", "/dev/sda", status=1).stderr
    finally:
        Path("/dev/hidden-sg0").rename(node)
    assert "even for root" in message and "run as root" not in message


@contextmanager
def lio_targets(names, open_to_all=True):
    """Targets without LUNs, which is enough to log in."""
    run("modprobe", "-a", "crc32c_generic", "iscsi_target_mod")
    (LIO / "iscsi").mkdir(exist_ok=True)
    with ExitStack() as removals:
        ports = [LIO / "iscsi" / name / "tpgt_1" for name in names]
        for port in ports:
            for folder in (port.parent, port, port / "np" / PORTAL):
                folder.mkdir()
                removals.callback(folder.rmdir)
            (port / "attrib/authentication").write_text("0")
            (port / "attrib/generate_node_acls").write_text(str(int(open_to_all)))
            (port / "enable").write_text("1")
        yield ports


def test_300_cinder_targets_are_discovered():
    names = [f"iqn.2010-10.org.openstack:volume-{number:08x}-0000-4000-8000-000000000000" for number in range(300)]
    assert sum(len(f"TargetName={name} TargetAddress={PORTAL},1 ") for name in names) > 32768
    with lio_targets(names):
        log = cli("list", "-v", "--timeout", "60", f"iscsi://{PORTAL}", status=None).stderr
    asked = {line.split("/")[3] for line in log.splitlines() if "REPORT LUNS" in line and line.endswith("GOOD")}
    assert asked >= set(names), log[-2000:]


def test_lio_that_insists_on_digests_or_chap():
    name = "iqn.2026-12.example.test:strict"
    url = f"iscsi://{PORTAL}/{name}"
    with lio_targets([name]) as (port,):
        (port / "param/HeaderDigest").write_text("CRC32C")
        assert "GOOD" in cli("list", "-v", url, status=None).stderr
        (port / "param/DataDigest").write_text("CRC32C")
        assert "insists on data digests" in cli("list", url, status=1).stderr
        (port / "attrib/authentication").write_text("1")
        assert "asks for a CHAP name" in cli("list", url, status=1).stderr


def test_a_refused_login_offers_the_hosts_own_name():
    name, host = "iqn.2026-12.example.test:closed", "iqn.2026-12.example.test:this-host"
    url = f"iscsi://{PORTAL}/{name}"
    file = Path("/etc/iscsi/initiatorname.iscsi")
    file.parent.mkdir(exist_ok=True)
    with ExitStack() as restore, lio_targets([name], open_to_all=False):
        if file.exists():
            restore.callback(file.rename(file.with_suffix(".kept")).rename, file)
        file.write_text(f"InitiatorName={host}\n")
        restore.callback(file.unlink)
        message = cli("list", url, status=1).stderr
        assert "Not authorised" in message and f"--initiator-name {host}" in message
        assert "--initiator-name" not in cli("list", url, "--initiator-name", host, status=1).stderr

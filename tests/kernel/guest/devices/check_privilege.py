"""An ordinary user, real polkit, the helper, hotplug and stuck commands."""

import os
import struct
import subprocess
import time
from pathlib import Path

import pytest

from support.peers import BIN, ROOT, cli, cli_json, disks, run, wait_until
from targets import SCSI_DEBUG, scsi_debug

NOBODY = {"user": "nobody", "group": "nogroup", "extra_groups": [], "cwd": "/"}
INQUIRY = "12 00 00 00 24 00"
COMPLETED, REFUSED, DENIED = 0, 1, 2


def as_nobody():
    home = "/dev/shm/nobody"
    return {**NOBODY, "env": {**os.environ, "HOME": home, "XDG_DATA_HOME": home, "XDG_CONFIG_HOME": home}}


@pytest.fixture(scope="module")
def polkit():
    """The real policy file, with a rule in place of the password: reading is granted, writing is not."""
    policy = (ROOT / "installer/example.lunmark.helper.policy.in").read_text()
    installed = policy.replace("@HELPER_DIRECTORY@", str(BIN))
    Path("/usr/share/polkit-1/actions/example.lunmark.helper.policy").write_text(installed)
    rule = 'polkit.addRule(function(action) { if (action.id == "example.lunmark.helper.read") return "yes"; });'
    Path("/etc/polkit-1/rules.d/10-test.rules").write_text(rule)
    Path("/run/dbus").mkdir(exist_ok=True)
    bus = subprocess.Popen(["dbus-daemon", "--system", "--nofork"], stderr=subprocess.DEVNULL)
    wait_until(Path("/run/dbus/system_bus_socket").exists)
    daemon = subprocess.Popen(["/usr/lib/polkit-1/polkitd", "--no-debug"])
    wait_until(lambda: "lunmark" in run("pkaction", status=None).stdout)
    yield
    for process in (daemon, bus):
        process.kill()
        process.wait()


def test_an_ordinary_user_sees_cached_volumes_and_unlocks_reading_only(polkit):
    (cached,) = disks("/dev/sg0", **as_nobody())
    assert cached["paths"][0]["cached"] and cached["label"]["state"] == "unreadable"
    (live,) = disks("/dev/sg0", "--unlock", **as_nobody())
    assert live["wwid"] == cached["wwid"] and live["label"]["state"] in ("set", "empty")
    assert "not authorised" in cli("label", "set", "/dev/sg0", "x", "--unlock", status=1, **as_nobody()).stderr


def ask_helper(mode, requests):
    """The outcome of each (node, CDB, data-out), with frames written out from the protocol's description."""
    string = lambda value: struct.pack(">I", len(value)) + value
    outcomes = []
    with subprocess.Popen([BIN / "lunmark-helper", mode], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as helper:
        read = lambda: helper.stdout.read(struct.unpack(">I", helper.stdout.read(4))[0])
        assert b"lunmark-helper 1" in read()
        for node, cdb, data in requests:
            fields = string(node.encode()) + string(bytes.fromhex(cdb)) + string(bytes.fromhex(data))
            helper.stdin.write(string(struct.pack(">III", 1, 36 if cdb == INQUIRY else 0, 30) + fields))
            helper.stdin.flush()
            outcomes.append(struct.unpack(">I", read()[4:8])[0])
    assert helper.returncode == 0, "it leaves at end of file"
    return outcomes


def test_the_helper_refuses():
    Path("/dev/sg90").symlink_to("/dev/sg0")
    os.mknod("/dev/sg91", 0o020600, os.makedev(1, 3))
    nodes = ["/dev/null", "/etc/passwd", "/dev/sg0/../sg0", "/dev/sda1", "/dev/sg90", "/dev/sg91"]
    copy_header = "00180020 00000000 0000001c 00000000" + "e6" + "00" * 31
    commands = [
        ("28 00 00000000 00 0001 00", ""),
        ("2a 00 00000000 00 0001 00", "00" * 512),
        ("04 00 00 00 00 00", ""),
        ("5f 04 01 0000 00000018 00", "00" * 24),
        ("5f 03 00 0000 00000018 00", "00" * 24),
        ("83 00 0000000000000000 0000004c 00 00", copy_header + "02000018" + "00" * 24),
    ]
    refused = [(node, INQUIRY, "") for node in nodes] + [("/dev/sg0", *command) for command in commands]
    assert ask_helper("--write", refused) == [REFUSED] * len(refused)
    change = ("/dev/sg0", "a4 0b 00000000 00000000 00 00", "")
    assert ask_helper("--read", [("/dev/sg0", INQUIRY, ""), change]) == [COMPLETED, DENIED]
    assert ask_helper("--write", [change]) == [COMPLETED]
    assert "malformed" in run(BIN / "lunmark-helper", "--read", input=b"\xff" * 4, status=1).stderr
    assert "Qt" not in run("ldd", BIN / "lunmark-helper").stdout


def test_the_window_follows_hotplug_and_unlocks(polkit):
    with scsi_debug(1):
        for case, options in (("followsDevicesThatComeAndGo", {}), ("unlocksForAnOrdinaryUser", as_nobody())):
            report = run(BIN / "window_tests", "KernelWindowTest", case, **options).stdout
            assert f"PASS   : KernelWindowTest::{case}" in report


def test_commands_that_time_out_cost_one_path():
    with scsi_debug(1) as (node,):
        (SCSI_DEBUG / "opts").write_text("4")
        (SCSI_DEBUG / "every_nth").write_text("-1")
        try:
            result = cli_json("list", "--timeout", "3", node, "/dev/sg0", status=3)
        finally:
            (SCSI_DEBUG / "every_nth").write_text("0")
            time.sleep(5)
        assert [(error["source"], "Timed out" in error["message"]) for error in result["errors"]] == [(node, True)]
        assert sorted(volume["paths"][0]["state"] for volume in result["volumes"]) == ["active-optimized", "failed"]

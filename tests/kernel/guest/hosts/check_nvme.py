"""A namespace on two NVMe/TCP ports, joined by the kernel's own multipath."""

import json
import os
from pathlib import Path

from observing import findings_about
from support.peers import cli, cli_json, run, wait_until

NVMET = Path("/sys/kernel/config/nvmet")
NQN = "nqn.2026-12.example.test:array"
NGUID = "11111111-2222-3333-4444-555555555555"


def serve_and_connect():
    run("modprobe", "-a", "nvmet", "nvmet_tcp", "nvme_tcp")
    image = Path("/dev/shm/namespace.img")
    image.touch()
    os.truncate(image, 64 << 20)
    subsystem = NVMET / "subsystems" / NQN
    (subsystem / "namespaces/1").mkdir(parents=True)
    (subsystem / "attr_allow_any_host").write_text("1")
    for name, value in {"device_path": str(image), "buffered_io": "1", "device_nguid": NGUID, "enable": "1"}.items():
        (subsystem / "namespaces/1" / name).write_text(value)
    for number, state in ((1, "optimized"), (2, "non-optimized")):
        port = NVMET / f"ports/{number}"
        port.mkdir()
        for name, value in {
            "trtype": "tcp",
            "adrfam": "ipv4",
            "traddr": f"127.0.0.{number}",
            "trsvcid": "4420",
        }.items():
            (port / f"addr_{name}").write_text(value)
        (port / "ana_groups/1/ana_state").write_text(state)
        (port / "subsystems" / NQN).symlink_to(subsystem)
        run("nvme", "connect", "-t", "tcp", "-a", f"127.0.0.{number}", "-s", "4420", "-n", NQN)
    wait_until(lambda: Path("/sys/block/nvme0c1n1").exists())
    run("udevadm", "settle")


def test_a_namespace_with_two_paths():
    serve_and_connect()
    try:
        listed = cli("list", "--json", "-v", "nvme0n1")
        (volume,) = json.loads(listed.stdout)["volumes"]
        wwid = Path("/sys/block/nvme0n1/wwid").read_text().strip()
        assert (volume["wwid"], volume["size_bytes"], volume["in_use"], listed.stderr) == (wwid, 64 << 20, False, "")
        theirs = json.loads(run("nvme", "list-subsys", "-o", "json", "/dev/nvme0n1").stdout)[0]["Subsystems"][0][
            "Paths"
        ]
        assert sorted((path["Name"], path["Address"], path["ANAState"]) for path in theirs) == [
            (path["nvme"]["controller"], path["nvme"]["address"], path["nvme"]["ana_state"]) for path in volume["paths"]
        ]
        assert findings_about([wwid]) == [] and "VPD" not in cli("show", "/dev/nvme0n1").stdout

        cli("label", "set", "/dev/nvme0n1", "fast data", "--store", "auto")
        for text in (NGUID, f"/dev/disk/by-id/nvme-{wwid}"):
            assert [found["name"]["text"] for found in cli_json("find", text)["volumes"]] == ["fast data"]
        rules = Path("/etc/udev/rules.d/99-lunmark-nvme.rules")
        rules.write_text(cli("export", "udev", "nvme0n1").stdout)
        run("udevadm", "control", "--reload")
        run("udevadm", "trigger", "--settle", "/dev/nvme0n1")
        rules.unlink()
        assert Path("/dev/disk/by-lunmark/fast-data").resolve() == Path("/dev/nvme0n1")

        (NVMET / "ports/2/subsystems" / NQN).unlink()
        wait_until(lambda: Path("/sys/class/nvme/nvme1/state").read_text() == "connecting\n")
        (finding,) = findings_about([wwid])
        assert finding["message"] == "The NVMe/TCP target port 127.0.0.2:4420 is down. 1 volume has lost a path."
    finally:
        run("nvme", "disconnect-all")

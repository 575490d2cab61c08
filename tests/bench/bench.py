"""Measures Lunmark beside its peers, and prints medians and their ratios. Arguments pick sections by name."""

import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from distant_portal import distant_portal
from measuring import Command, cost_of, medians, print_growth
from support.peers import BIN, CLI, ROOT, TGT_TARGET, Json, Peers, Tgt, cli, disks, run, volumes
from support.recordings import recording

TGT_TARGETS = [TGT_TARGET, *(f"{TGT_TARGET}{number}" for number in (2, 3, 4))]


def tgt_of_a_thousand(peers: Peers) -> Tgt:
    luns = tuple(range(1, 251))
    server = peers.tgt(luns)
    for number, name in enumerate(TGT_TARGETS[1:], 2):
        server.add_target(number, name, luns)
    assert len(disks(server.portal())) == 1000
    return server


def lab_portal(peers: Peers, count: int) -> str:
    """Four paths to each volume."""
    return peers.lab("--volumes", str(count), hosts=("127.0.0.1",) * 4).portal()


def saved(file: Path, *arguments: str | Path) -> Path:
    with file.open("w") as output:
        subprocess.run([CLI, *arguments], stdout=output, check=True)
    return file


def tgt(peers: Peers) -> None:
    server = tgt_of_a_thousand(peers)
    ours, bare = medians(
        41, [CLI, "list", "--json", server.portal()], [BIN / "bare_client", server.addresses[0], *TGT_TARGETS]
    )
    print(f"list {ours}, bare client {bare}")
    print(f"{ours.seconds / bare.seconds:.2f} times its time (goal: 1.15)")
    print(f"{ours.processor_seconds / bare.processor_seconds:.2f} times its processor time (goal: 1.3)")


def latency(peers: Peers) -> None:
    portal = distant_portal(peers, tgt_of_a_thousand(peers).addresses[0], 0.001)
    assert all(volume["paths"][0]["source"].startswith(portal) for volume in volumes(portal))
    ours, theirs = medians(3, [CLI, "list", "--json", portal], ["iscsi-ls", "-s", portal])
    print(f"list {ours}, iscsi-ls -s {theirs}: {theirs.seconds / ours.seconds:.1f} times as fast (goal: 10)")


def kernel(peers: Peers) -> None:
    script = peers.directory / "guest.sh"
    script.write_text(
        f"'{ROOT}/tests/kernel/guest/prepare'\ncp '{CLI}' /dev/shm\n"
        f"PYTHONPATH='{ROOT}/tests' LUNMARK_BIN=/dev/shm /usr/bin/python3 -B '{__file__}' guest\n"
    )
    subprocess.run([ROOT / "tests/kernel/scsi-vm", script], check=True)


def guest(peers: Peers) -> None:
    Path("/etc/multipath.conf").write_text("defaults {\n find_multipaths no\n}\n")
    run("modprobe", "-a", "crc32c_generic", "ext4")
    run("modprobe", "scsi_debug", "add_host=4", "max_luns=64", "vpd_use_hostno=0", "delay=0")
    run("udevadm", "settle", "--timeout=290")
    run("multipath")
    run("udevadm", "settle", "--timeout=290")
    found = disks()
    assert sum(bool(path["device"]["map"]) for volume in found for path in volume["paths"]) == 256
    node = "/dev/mapper/" + found[0]["paths"][0]["device"]["map"]
    run("mkfs.ext4", "-q", node)
    run("mount", node, "/mnt")
    run("udevadm", "settle")
    commands = [[CLI, "find", found[0]["wwid"]], [CLI, "find", "/mnt"], [CLI, "list", "/mnt"], [CLI, "list"]]
    theirs, *ours = medians(3, ["multipath", "-ll"], *commands)
    print(f"multipath -ll {theirs}")
    for command, cost in zip(commands, ours):
        asked = set(re.findall(r"/dev/sg\d+", run(*command, "--verbose").stderr))
        print(*command[1:], f"{cost}: {cost.seconds / theirs.seconds:.2f} times its time; {len(asked)} devices asked")


def snapshots(peers: Peers) -> None:
    file = saved(peers.directory / "snapshot.json", "list", "--json", lab_portal(peers, 10000))
    load = [sys.executable, "-c", "import json, sys; json.load(open(sys.argv[1]))", file]
    ours, python, compared = medians(11, [CLI, "list", file], load, [CLI, "diff", file, file])
    print(f"{file.stat().st_size >> 20} MiB: list {ours}, json.load {python}")
    print(f"{ours.seconds / python.seconds:.2f} times its time (goal: 1, and 120 MB)")
    print(f"diff {compared} (goal: 200 MB)")


def window(peers: Peers) -> None:
    portals = [lab_portal(peers, 12500) for _ in range(2)]
    file = saved(peers.directory / "snapshot.json", "list", "--json", *portals)
    for name, sources in {"two arrays": portals, "their snapshot": [file]}.items():
        command = ["xvfb-run", "-a", "-s", "-screen 0 1280x900x24", BIN / "window_bench", *sources]
        runs = [json.loads(run(*command).stdout) for _ in range(3)]
        for key in runs[0]:
            values = [each[key] for each in runs]
            print(f"{name}, {key}: median {statistics.median(values)}, most {max(values)}", flush=True)


def write_sheet(file: Path, portal: str, prefix: str) -> Path:
    file.write_text("wwid,label\n" + "".join(f"{v['wwid']},{prefix} {n}\n" for n, v in enumerate(disks(portal))))
    return file


def scaling(peers: Peers) -> None:
    def commands(count: int) -> dict[str, Command]:
        portal = lab_portal(peers, count)
        snapshot = saved(peers.directory / f"{count}.json", "list", "--json", portal)
        sheet = peers.directory / f"{count}.csv"
        sheet.write_text(cli("export", "csv", snapshot).stdout.replace(',"",', ',"new",'))
        # Each size has a catalogue of its own, with a label for every volume.
        labelled = ["env", f"XDG_DATA_HOME={peers.directory}/{count}", CLI]
        run(*labelled, "label", "adopt", "--pattern", "v{n}", "--store", "host", snapshot)
        team = peers.directory / f"team{count}"
        team.mkdir()
        (team / "team.json").write_text(run(*labelled, "export", "labels", snapshot).stdout)
        return {
            "scan, write a snapshot": [CLI, "list", "--json", portal],
            "list a snapshot": [CLI, "list", snapshot],
            "find": [CLI, "find", "LUN 500", snapshot],
            "check": [CLI, "check", snapshot],
            "diff": [CLI, "diff", "--json", snapshot, snapshot],
            "plan an import": [CLI, "label", "import", "--dry-run", "--store", "host", sheet, snapshot],
            "export multipath, with host labels": [*labelled, "export", "multipath", snapshot],
            "history": [*labelled, "history", "list", snapshot],
            "list, with a team's labels": ["env", f"LUNMARK_SITE_LABELS={team}", CLI, "list", snapshot],
        }

    small, large = commands(1000), commands(10000)
    for name in small:
        print_growth(name, small[name], large[name])


def crowded_snapshot(file: Path, count: int, differing: str) -> Path:
    """Volumes that all have one id, and differ in serial number, size, LUN or server only."""

    def volume(number: int) -> Json:
        naa = "3000000100000001" if differing == "server" else "5123456789abcde1"
        host = number if differing != "LUN" else 0
        url = f"iscsi://10.0.{host // 256}.{host % 256}:3260/{TGT_TARGET}/{number if differing == 'LUN' else 1}"
        return {
            "wwid": f"3{naa}",
            "device_type": 0,
            "label": {"state": "unsupported"},
            "serial": str(number) if differing == "serial number" else "S",
            "size_bytes": (number + 1 if differing == "size" else 1) << 20,
            "paths": [{"source": url, "designators": [{"association": 0, "type": 3, "code_set": 1, "hex": naa}]}],
        }

    file.write_text(json.dumps({"format": 1, "host": "db1", "volumes": [volume(number) for number in range(count)]}))
    assert len(disks(file)) == count
    return file


def crowds(peers: Peers) -> None:
    def commands(count: int, differing: str) -> dict[str, Command]:
        file = crowded_snapshot(peers.directory / f"{count}.json", count, differing)
        sheet = file.with_suffix(".csv")
        sheet.write_text(cli("export", "csv", file).stdout.replace('1","",', '1","new",'))
        return {
            "list": [CLI, "list", file],
            "diff": [CLI, "diff", file, file],
            "plan an import": [CLI, "label", "import", "--dry-run", "--store", "host", sheet, file],
        }

    for differing in ("serial number", "size", "LUN", "server"):
        small, large = commands(1000, differing), commands(10000, differing)
        for name in small:
            print_growth(f"{name}, differing in {differing}", small[name], large[name])


def cluster_files(directory: Path, count: int) -> list[Path]:
    """Fifty clusters of four hosts. Each host has two paths to each of its cluster's volumes, and all use one set of names."""
    files = []
    for number in range(200):
        first = number // 4 * count
        file = directory / f"host{number}"
        file.write_text(recording(file.name, {first + lun: f"data{lun}" for lun in range(count)}))
        files.append(saved(directory / f"host{number}-{count}.json", "list", "--json", file))
    return files


def cluster(peers: Peers) -> None:
    small, large = cluster_files(peers.directory, 25), cluster_files(peers.directory, 250)
    assert "12500 volumes, 100000 of 100000 paths" in cli("check", *large).stdout
    for name in ("list", "hosts"):
        print_growth(name, [CLI, name, *small], [CLI, name, *large])


def labels(peers: Peers) -> None:
    portal = peers.lab("--volumes", "1000").portal()
    sheets = [write_sheet(peers.directory / f"{prefix}.csv", portal, prefix) for prefix in "abcde"]
    seconds = statistics.median(cost_of([CLI, "label", "import", sheet, portal]).seconds for sheet in sheets)
    assert disks(portal)[-1]["label"]["text"] == "e 999"
    print(f"1,000 labels in {seconds:.2f} s, the scan included: {seconds:.2f} ms for each")


SECTIONS: dict[str, Callable[[Peers], None]] = {
    section.__name__: section
    for section in (tgt, latency, kernel, snapshots, window, scaling, crowds, cluster, labels, guest)
}

if __name__ == "__main__":
    for name in sys.argv[1:] or [name for name in SECTIONS if name != "guest"]:
        with tempfile.TemporaryDirectory() as directory, Peers(Path(directory)) as started:
            os.environ.update(XDG_DATA_HOME=directory, XDG_CONFIG_HOME=directory, XDG_RUNTIME_DIR=directory)
            if name != "guest":
                print(f"== {name}", flush=True)
            SECTIONS[name](started)

"""This host as others see it: over a real sshd with nothing installed, and in a real sosreport."""

import json
import subprocess
from contextlib import ExitStack
from pathlib import Path

import pytest

from accounts import AS_USER, USER, add_user
from iscsi_host import IscsiHost
from support.peers import CLI, cli_json, disks, run
from support.sshd import Sshd
from udev import run_settled

MOUNT = Path("/run/afar data")


@pytest.fixture(scope="module")
def host():
    run("modprobe", "ext4")
    MOUNT.mkdir()
    with IscsiHost("afar", volumes=2) as started, ExitStack() as undo:
        # The target's own loop device shows the same data.
        only = ("--devices", started.node(0))
        run_settled("vgcreate", *only, "vg-afar", started.node(0))
        run_settled("lvcreate", *only, "-y", "-L", "16M", "-n", "data", "vg-afar")
        undo.callback(run_settled, "vgremove", *only, "--force", "vg-afar")
        run_settled("mkfs.ext4", "-q", "-L", "far away", "/dev/vg-afar/data")
        run("mount", "/dev/vg-afar/data", MOUNT)
        undo.callback(run, "umount", MOUNT)
        with open(started.node(1), "rb") as disk:
            holder = subprocess.Popen(["sleep", "600"], stdin=disk)
        undo.callback(holder.wait)
        undo.callback(holder.kill)
        yield started


def without_source_and_time(snapshot):
    for volume in snapshot["volumes"]:
        for path in volume["paths"]:
            del path["source"], path["seen"]
    return {**snapshot, "time": None}


def test_nothing_installed_gives_the_unprivileged_view(host, monkeypatch):
    add_user(may_sudo="ALL")
    with Sshd(Path("/dev/shm/sshd")) as sshd:
        monkeypatch.setenv("LUNMARK_SSH", sshd.command)
        local = json.loads(run(*AS_USER, CLI, "list", "--json").stdout)
        assert set(host.wwids) < {volume["wwid"] for volume in local["volumes"]}
        assert without_source_and_time(cli_json("list", sshd.url(USER))) == without_source_and_time(local)

        used = lambda *source: {volume["wwid"]: (volume["in_use"], volume["used_for"]) for volume in disks(*source)}
        as_root = used(sshd.url(USER), "--sudo")
        assert as_root == used() and "sleep" in as_root[host.wwids[1]][1]


def test_a_sosreport_has_the_same_ids_and_maps(host, tmp_path):
    plugins = "devices,devicemapper,multipath,block"
    run("sos", "report", "--batch", "--quiet", "--only-plugins", plugins, "--tmp-dir", tmp_path)
    (archive,) = tmp_path.glob("sosreport-*.tar.xz")

    def ids_and_maps(*source):
        scsi = [volume for volume in disks(*source) if "nvme" not in volume["paths"][0]]
        return {
            volume["wwid"]: [(p["device"]["block"], p["device"]["map"]) for p in volume["paths"]] for volume in scsi
        }

    assert ids_and_maps(f"bundle:{archive}") == ids_and_maps() and set(host.wwids) < set(ids_and_maps())

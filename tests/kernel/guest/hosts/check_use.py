"""Which LUN holds this, and is it in use: under multipath, LVM, md, btrfs and mount namespaces."""

import json
import os
import re
import stat
import subprocess
from contextlib import ExitStack
from pathlib import Path

import pytest

from iscsi_host import IscsiHost
from observing import as_nobody
from support.peers import cli, cli_json, disks, run
from udev import run_settled

MOUNT = Path("/run/use data")


@pytest.fixture(scope="module")
def host():
    run("modprobe", "-a", "ext4", "btrfs", "raid1")
    MOUNT.mkdir()
    with IscsiHost("use", volumes=2) as started:
        yield started


@pytest.fixture
def undo(host):
    with ExitStack() as steps:
        steps.callback(run_settled, "wipefs", "--all", "--force", host.node(0), host.node(1))
        yield steps


def uses(host):
    run("udevadm", "settle")
    found = {volume["wwid"]: volume for volume in disks()}
    return [(found[wwid]["in_use"], found[wwid]["used_for"]) for wwid in host.wwids]


def start(undo, *command):
    process = subprocess.Popen(command, stdout=subprocess.PIPE)
    undo.callback(process.communicate)
    undo.callback(process.kill)
    assert process.stdout.readline() == b"ready\n"
    return process


def test_bare_names_and_one_path_of_a_map(host):
    for name in (host.disks(0)[0], host.map_name(0), host.devices(0)[1].name):
        assert cli("list", name, "-o", "wwid,paths").stdout.split()[2:] == [host.wwids[0], "2/2"], name


def test_find_asks_only_the_devices_that_it_names(host):
    def asked(*arguments, status=0):
        return set(re.findall(r"/dev/sg\d+", cli(*arguments, "--verbose", status=status).stderr))

    (volume,) = disks("--wwid", host.wwids[0])
    own = {path["device"]["sg"] for path in volume["paths"]}
    assert asked("find", host.wwids[0]) == asked("find", host.node(0)) == asked("list", host.node(0)) == own
    # A word may be in any device's label, and an id may be behind a device whose cache is stale.
    assert own < asked("find", "nowhere", status=1) == asked("find", "36001405" + "9" * 25, status=1)


def test_free_only_when_all_could_be_checked(host, undo):
    run_settled("mkfs.ext4", "-q", "-L", "old backup", host.node(0))
    assert uses(host) == [(False, []), (False, [])]
    assert "not in use; holds ext4 “old backup”" in cli("list", "LABEL=old backup", "-o", "use").stdout
    (volume,) = as_nobody("list", host.node(0))["volumes"]
    assert volume["in_use"] is None and volume["paths"][0]["device"]["unchecked"] == ["processes", "map-openers"]


def test_a_process_and_another_namespace(host, undo):
    run_settled("mkfs.ext4", "-q", host.node(1))
    start(undo, "sh", "-c", f"exec 3<{host.node(0)}; echo ready; exec sleep 600")
    start(undo, "unshare", "--mount", "sh", "-c", f"mount {host.node(1)} '{MOUNT}' && echo ready && exec sleep 600")
    assert run("lsblk", "-no", "MOUNTPOINTS", host.node(1)).stdout.strip() == ""
    assert uses(host) == [(True, ["sleep"]), (True, [f"{MOUNT} of sleep"])]
    assert as_nobody("list", host.node(1))["volumes"][0]["in_use"] is True


def test_a_disk_without_a_map(undo):
    (volume,) = disks("--wwid", "0QEMU_QEMU_HARDDISK_drive-scsi7")
    device = volume["paths"][0]["device"]
    use = lambda: cli("list", f"/sys/block/{Path(device['block']).name}", "-o", "use").stdout.splitlines()[1]
    node = Path("/run/node")
    os.mknod(node, stat.S_IFBLK | 0o600, os.stat(device["block"]).st_rdev)
    loop = run_settled("losetup", "--find", "--show", node).strip()
    assert use() == Path(loop).name
    node.unlink()
    assert use() == "could not tell"
    run_settled("losetup", "--detach", loop)
    start(undo, "sh", "-c", f"exec 3</dev/bsg/{device['address']}; echo ready; exec sleep 600")
    assert use() == "sleep"


def test_an_external_journal_and_a_lazy_unmount(host, undo):
    run_settled("mkfs.ext4", "-q", "-b", "4096", "-O", "journal_dev", host.node(1))
    run_settled("mkfs.ext4", "-q", "-b", "4096", "-J", f"device={host.node(1)}", host.node(0))
    run("mount", host.node(0), MOUNT)
    start(undo, "sh", "-c", f"cd '{MOUNT}'; echo ready; exec sleep 600")
    assert uses(host) == [(True, [str(MOUNT)]), (True, ["journal"])]
    for folder in ("upper", "work", "merged"):
        (MOUNT / folder).mkdir()
    run(
        "mount",
        "-t",
        "overlay",
        "-o",
        f"lowerdir=/run/bin,upperdir={MOUNT}/upper,workdir={MOUNT}/work",
        "overlay",
        MOUNT / "merged",
    )
    assert [volume["wwid"] for volume in disks(MOUNT / "merged")] == host.wwids[:1]
    run("umount", MOUNT / "merged")
    run("umount", "--lazy", MOUNT)
    assert uses(host) == [(True, []), (True, ["journal"])]


def test_the_second_disk_of_a_btrfs(host, undo):
    run_settled("mkfs.btrfs", "-q", "--mixed", "--force", "-d", "single", "-m", "single", host.node(0), host.node(1))
    run("mount", "-o", f"device={host.node(1)}", host.node(0), MOUNT)
    undo.callback(run, "umount", MOUNT)
    assert uses(host) == [(True, [str(MOUNT)])] * 2
    assert sorted(volume["wwid"] for volume in disks(MOUNT)) == host.wwids


def test_a_file_on_lvm_on_md_on_partitions(host, undo, tmp_path):
    for lun in (0, 1):
        run_settled("sfdisk", "-q", "--no-reread", "--no-tell-kernel", host.node(lun), input=b",,L\n")
        run_settled("kpartx", "-as", "-p", "-part", host.node(lun))
        undo.callback(run_settled, "kpartx", "-d", "-p", "-part", host.node(lun))
    parts = [f"{host.node(lun)}-part1" for lun in (0, 1)]
    assert uses(host) == [(False, [])] * 2
    run_settled("mdadm", "--create", "/dev/md7", "--run", "--assume-clean", "--level=1", "--raid-devices=2", *parts)
    undo.callback(run_settled, "mdadm", "--stop", "/dev/md7")
    run_settled("vgcreate", "--setautoactivation", "n", "vg-use", "/dev/md7")
    run_settled("lvcreate", "-y", "-L", "16M", "-n", "data", "vg-use")
    run_settled("mkfs.ext4", "-q", "/dev/vg-use/data")
    run("mount", "/dev/vg-use/data", MOUNT)
    (MOUNT / "file").write_text("{}")
    (tmp_path / "link").symlink_to(MOUNT / "file")
    try:
        (uuid_link,) = [
            link for link in Path("/dev/disk/by-uuid").iterdir() if link.resolve() == Path("/dev/vg-use/data").resolve()
        ]
        for place in (MOUNT / "file", "/dev/vg-use/data", "md7"):
            assert sorted(volume["wwid"] for volume in disks(place)) == host.wwids, place
        for text in (tmp_path / "link", f"UUID={uuid_link.name}"):
            assert sorted(volume["wwid"] for volume in cli_json("find", text)["volumes"]) == host.wwids, text
        assert [volume["wwid"] for volume in disks(parts[1])] == host.wwids[1:]

        (tmp_path / "host.json").write_text(cli("list", "--json").stdout)
        tree = (
            cli("show", tmp_path / "host.json", "--wwid", parts[0]).stdout.split("In use: yes\n")[1].split("Path ")[0]
        )
        layer, expected = json.loads(run("lsblk", "-Jo", "NAME", host.node(0)).stdout)["blockdevices"], []
        while layer:
            expected.append("  " * (len(expected) + 1) + layer[0]["name"])
            layer = layer[0].get("children")
        assert [line.split(":")[0] for line in tree.splitlines()] == expected and f"mounted on {MOUNT}" in tree
        assert len(cli_json("find", MOUNT / "any/file", tmp_path / "host.json")["volumes"]) == 2
    finally:
        run("umount", MOUNT)
        run_settled("vgchange", "-an", "vg-use")
    # LVM tells udev a group's name once after a boot, and the disk's next event drops it.
    run_settled("udevadm", "trigger", "--action=change", "/dev/md7")
    assert "md7: raid, LVM physical volume\n" in cli("show", host.node(0)).stdout
    Path("/run/lvm/vgs_online/vg-use").unlink(missing_ok=True)
    run_settled("udevadm", "trigger", "--action=add", "/dev/md7")
    assert "md7: raid, LVM physical volume “vg-use”\n" in cli("show", host.node(0)).stdout

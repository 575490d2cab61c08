"""Findings about paths, `check`, columns and NVMe, on copies of sysfs. The kernel suite has them for real."""

import json
import os
import pty

import pytest

from support.peers import CLI, cli, cli_json, disks, label_of, problems, set_label
from support.sysfs import GIB

NAA = "600a098038303053453f463045727a3"
UUID = "0a1b2c3d-4e5f-4a6b-8c7d-9e0f1a2b3c4d"


def attach(sysfs, lun, portals=(1, 2), **options):
    for portal in portals:
        options = {"map_name": f"mpath{'abcdefgh'[lun]}", **options}
        sysfs.disk(f"{portal}:0:0:{lun}", f"{NAA}{lun}", bus=sysfs.session(portal, f"192.0.2.{portal}"), **options)


def findings(source):
    return cli_json("check", source, status=None)["findings"]


def test_a_healthy_host_with_a_local_disk_passes(sysfs):
    for lun in range(3):
        attach(sysfs, lun)
    attach(sysfs, 3, portals=(1, 2, 3, 4))
    sysfs.disk("0:0:0:0", "5000c5000a1b2c3d")
    assert cli("check", sysfs.source).stdout == (
        "LUNMARK OK - 5 volumes, 11 of 11 paths working | volumes=5 paths=11 paths_down=0 findings=0\n"
    )


def test_fewer_paths_and_ignoring_a_code(sysfs):
    attach(sysfs, 0)
    for lun in (1, 2):
        attach(sysfs, lun, portals=(1,))
    assert [problems(volume) for volume in disks(sysfs.source)] == [[], ["fewer-paths"], ["fewer-paths"]]
    assert findings(sysfs.source)[0]["commands"] == ["echo '0 0 -' > /sys/class/scsi_host/host2/scan"]
    assert cli("check", sysfs.source, status=1).stdout.startswith("LUNMARK WARNING - 2 fewer-paths;")
    assert f"    # On {sysfs.source}:\n    echo" in cli("check", sysfs.source, status=1).stdout
    cli("check", "--ignore", "duplicate-id,fewer-paths", sysfs.source)


def test_a_dead_portal_is_one_finding_and_no_path_left_is_critical(sysfs, tmp_path):
    for lun in range(3):
        attach(sysfs, lun)
        attach(sysfs, lun, portals=(2,), state="transport-offline")
    (tmp_path / "host.json").write_text(cli("list", "--json", sysfs.source).stdout)
    for source in (sysfs.source, tmp_path / "host.json"):
        (finding,) = findings(source)
        assert finding["message"] == "The portal 192.0.2.2:3260 is down. 3 volumes have lost a path."
        assert [problems(volume) for volume in disks(source)] == [["path-failed"]] * 3
        cli("check", source, status=1)
    attach(sysfs, 0, portals=(1,), state="offline")
    assert cli("check", sysfs.source, status=2).stdout.startswith("LUNMARK CRITICAL - 2 path-failed")


def test_an_fc_link_is_missed_after_its_devices_have_gone_but_an_uncabled_one_is_not(sysfs):
    sysfs.disk("1:0:0:1", NAA + "1")
    sysfs.write("class/fc_transport/target1:0:0/port_name", "0x500a098100000001")
    for adapter, state in ((1, "Online"), (2, "Linkdown")):
        sysfs.write(f"class/fc_host/host{adapter}/port_state", state)
        sysfs.write(f"class/fc_host/host{adapter}/port_name", f"0x100000109b00000{adapter}")
    assert findings(sysfs.source) == []
    sysfs.write("class/fc_remote_ports/rport-2:0-1/port_state", "Not Present")
    sysfs.write("class/fc_remote_ports/rport-2:0-1/scsi_target_id", "0")
    assert [finding["port"] for finding in findings(sysfs.source)] == ["10:00:00:10:9b:00:00:02"]


@pytest.mark.parametrize("name, resize", [("a b;$(x)", ["multipathd resize map 'a b;$(x)'"]), ("-F", [])])
def test_names_stay_text_in_commands(sysfs, name, resize):
    attach(sysfs, 0, map_name=name)
    attach(sysfs, 0, portals=(1,), map_name=name, size=2 * GIB)
    sysfs.write("block/dm-0/size", GIB // 512)
    assert findings(sysfs.source)[0]["commands"] == ["echo 1 > /sys/block/sdcaaa/device/rescan", *resize]


def test_check_cannot_tell(tmp_path, sysfs):
    attach(sysfs, 0)
    (tmp_path / "empty").touch()
    for arguments in (
        [tmp_path / "empty"],
        [tmp_path / "missing.json"],
        ["--ignore", "nope"],
        ["--nope"],
        ["ftp://x"],
        [sysfs.source, "--wwid", "x"],
    ):
        done = cli("check", *arguments, status=3)
        assert done.stdout.startswith("LUNMARK UNKNOWN - ") and done.stderr == ""


def test_one_named_path_does_not_hide_the_others(sysfs, tmp_path):
    attach(sysfs, 0)
    one = f"{sysfs.source}#1:0:0:0"
    (volume,) = disks(one)
    assert (len(volume["paths"]), len(volume["other_paths"])) == (1, 1)
    (tmp_path / "one.json").write_text(cli("list", "--json", one).stdout)
    for source in (one, tmp_path / "one.json"):
        assert cli("list", source, "-o", "paths").stdout == "PATHS\n2/2\n"


def test_columns(sysfs):
    attach(sysfs, 0, map_name="arch01")
    usual = "LABEL STORED WWID PRODUCT SIZE PATHS DEVICES FINDINGS".split()
    assert cli("list", sysfs.source).stdout.splitlines()[0].split() == usual
    assert cli("list", sysfs.source, "-o", "+lun").stdout.splitlines()[0].split() == [*usual, "LUN"]
    assert cli("list", "-o", "Name,FROM", sysfs.source).stdout.split() == ["NAME", "FROM", "arch01", "multipath"]
    assert "There are: NAME" in cli("list", "-o", "nope", status=2).stderr
    reader, terminal = pty.openpty()
    os.waitpid(
        os.posix_spawn(CLI, [CLI, "list", sysfs.source], os.environ, file_actions=[(os.POSIX_SPAWN_DUP2, terminal, 1)]),
        0,
    )
    assert os.read(reader, 4096).split()[:6] == b"NAME ARRAY SIZE PATHS USE arch01".split()


def test_a_copy_of_sysfs_never_calls_a_volume_free(sysfs):
    attach(sysfs, 0)
    sysfs.write("block/dm-0/holders/" + sysfs.map("mpatha1", f"part1-mpath-3{NAA}0"), "")
    assert disks(sysfs.source)[0]["in_use"] is None
    assert (
        "could not tell: this copy of the host shows neither mounts nor processes" in cli("show", sysfs.source).stdout
    )
    sysfs.write("block/dm-1/holders/" + sysfs.map("secret", "CRYPT-LUKS2-x"), "")
    sysfs.write("block/dm-2/holders/dm-0", "")  # A loop, which only a damaged copy has.
    assert "In use: yes\n  mpatha: mpath\n    mpatha1: part\n      secret: crypt\n" in cli("show", sysfs.source).stdout


def test_a_snapshots_stack_cannot_loop(sysfs, tmp_path):
    attach(sysfs, 0)
    snapshot = cli_json("list", sysfs.source)
    snapshot["block_devices"][0]["above"] = [1]
    (tmp_path / "loop.json").write_text(json.dumps(snapshot))
    assert "must name earlier ones" in cli("list", tmp_path / "loop.json", status=1).stderr


def test_nvme_namespaces(sysfs, tmp_path):
    nguid = "11111111-2222-3333-4444-555555555555"
    for controller, ana in enumerate(("optimized", "inaccessible")):
        sysfs.namespace(controller, 1, ana, wwid=f"uuid.{UUID}", uuid=UUID)
        sysfs.namespace(controller, 2, ana, wwid="eui." + nguid.replace("-", ""), uuid=nguid, nguid=nguid)
    sysfs.write("block/vda/size", 8)
    first, second = disks(sysfs.source)
    assert [path["nvme"]["ana_state"] for path in first["paths"]] == ["optimized", "inaccessible"]
    assert second["paths"][0]["nvme"]["uuid"] is None and first["paths"][0]["designators"] == []
    assert "1 disk is left out, being neither SCSI nor NVMe: vda" in cli("list", sysfs.source).stderr
    cli("check", sysfs.source)

    set_label(sysfs.source, "fast", "--wwid", nguid)
    assert (label_of(f"{sysfs.source}#nvme0n2"), label_of(f"{sysfs.source}#nvme0n1")) == ("fast", "")
    (tmp_path / "nvme.json").write_text(cli("list", "--json", sysfs.source).stdout)
    (tmp_path / "nvme.csv").write_text(cli("export", "csv", sysfs.source).stdout)
    assert [volume["label"]["text"] for volume in disks(tmp_path / "nvme.json")] == ["", "fast"]
    assert "2 unchanged" in cli("label", "import", tmp_path / "nvme.csv", sysfs.source, "--store", "host").stdout
    assert "not supported for NVMe" in cli("reservation", "show", f"{sysfs.source}#nvme0n1").stderr

    sysfs.namespace(1, 1, state="connecting")
    assert [finding["port"] for finding in findings(sysfs.source)] == ["192.0.2.2:4420"]


def test_an_arrays_console_names_a_namespace_by_its_naa(sysfs):
    serial, naa = "a1b2c3d4e5f6071800011a2b", "6005076801820a1b2c00000000000023"
    for nsid, nguid in enumerate(("00a1b2c3d4e5f60724a9371800011a2b", "2c000000000000230050760801820a1b"), 1):
        sysfs.namespace(0, nsid, wwid=f"eui.{nguid}", nguid=nguid)
    assert [cli("find", text, sysfs.source, "-o", "lun").stdout.split()[1:] for text in (serial.upper(), naa)] == [
        ["1"],
        ["2"],
    ]

"""Our drop-in meets a running multipathd on a host whose names are in use."""

from pathlib import Path

from iscsi_host import IscsiHost, wwids_of
from support.peers import cli, run, set_label, wait_until
from udev import run_settled

DROP_IN = Path("/etc/multipath/conf.d/lunmark.conf")
MOUNT_POINT = Path("/run/archive")


def names():
    return {path.read_text().strip() for path in Path("/sys/block").glob("dm-*/dm/name")}


def test_the_drop_in_loses_no_name_and_no_map():
    aliased, mounted, like_luks, like_lv, like_alias = wwids_of("dropin", 5)
    configuration = f"multipaths {{\n\tmultipath {{\n\t\twwid {aliased}\n\t\talias oradata\n\t}}\n}}\n"
    with IscsiHost("dropin", volumes=5, multipath_conf=configuration) as host:
        device = [f"/dev/mapper/{host.map_name(lun)}" for lun in range(5)]
        run("modprobe", "-a", "crc32c_generic", "ext4", "dm_crypt", "xts", "ecb", "aes_generic")
        run_settled("mkfs.ext4", "-q", device[1])
        MOUNT_POINT.mkdir()
        run("mount", device[1], MOUNT_POINT)
        host.callback(run, "umount", MOUNT_POINT)
        weak_key = ("--key-file", "/etc/os-release")
        quick_format = "luksFormat -q --type luks1 --pbkdf-force-iterations 1000".split()
        run_settled("cryptsetup", *quick_format, *weak_key, device[2])
        run_settled("cryptsetup", "open", *weak_key, device[2], "secret")
        host.callback(run, "cryptsetup", "close", "secret")
        # LIO's loop device holds the same bytes.
        only_the_map = ("--devices", device[3])
        run_settled("vgcreate", *only_the_map, "vg", device[3])
        run_settled("lvcreate", *only_the_map, "-L", "8M", "-n", "data", "vg")
        host.callback(run, "vgchange", *only_the_map, "-an", "vg")

        for wwid, text in ((mounted, "logs"), (like_luks, "secret"), (like_lv, "vg-data"), (like_alias, "oradata")):
            set_label("this-host", text, "--wwid", wwid)
        before, renamed = names(), host.map_name(1)
        assert {"oradata", "secret", "vg-data"} < before
        export = cli("export", "multipath")
        assert all(f"{name} is the name of" in export.stderr for name in ("secret", "vg-data", "oradata"))
        (announcement,) = [line for line in export.stderr.splitlines() if "renames" in line]
        assert f"/dev/mapper/{renamed} to logs" in announcement and str(MOUNT_POINT) in announcement

        DROP_IN.parent.mkdir(exist_ok=True)
        DROP_IN.write_text(export.stdout)
        host.callback(DROP_IN.unlink)
        run("multipathd", "reconfigure")
        wait_until(lambda: "logs" in names() and "idle" in run("multipathd", "show", "daemon").stdout)
        assert names() == before - {renamed} | {"logs"}
        assert host.map_name(0) == "oradata" and all(len(host.devices(lun)) == 2 for lun in range(5))
        assert "renames" not in cli("export", "multipath").stderr

        cli("label", "clear", "this-host", "--wwid", mounted)
        assert "takes away the name logs" in cli("export", "multipath").stderr

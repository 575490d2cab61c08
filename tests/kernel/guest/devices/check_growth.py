"""A LUN grows under open-iscsi and multipathd."""

import json
import os
from pathlib import Path

from iscsi_host import IscsiHost
from support.peers import CLI, problems, run, wait_until

MIB = 1 << 20


def test_a_labelled_lun_grows_with_one_path_down():
    home = Path("/dev/shm/growth-home")
    home.mkdir()
    os.chown(home, 65534, 65534)
    users = {
        "root": [CLI],
        "nobody": [
            "setpriv",
            "--reuid=65534",
            "--regid=65534",
            "--clear-groups",
            "env",
            f"XDG_DATA_HOME={home}",
            f"XDG_CONFIG_HOME={home}",
            CLI,
        ],
    }

    def row_for(user):
        (volume,) = json.loads(run(*users[user], "list", "--json", "--wwid", wwid, status=None).stdout)["volumes"]
        assert volume["label"]["text"] == "oradata" and len(volume["paths"]) == 2
        assert f'wwid "{wwid}"\n\t\talias "oradata"' in run(*users[user], "export", "multipath", status=None).stdout
        return volume["size_bytes"] // MIB, sorted(problems(volume))

    with IscsiHost("growth", volumes=1) as host:
        (wwid,) = host.wwids
        for command in users.values():
            run(*command, "label", "set", "this-host", "oradata", "--wwid", wwid, "--store", "host")
        assert row_for("root") == row_for("nobody") == (64, [])

        working, lost = host.devices(0)
        host.close_portal(2)
        wait_until(lambda: "offline" in (lost / "state").read_text())
        host.resize(0, 128 * MIB)
        assert row_for("root") == (128, ["path-failed", "rescan-needed"])
        assert row_for("nobody") == (64, ["path-failed"])

        (working / "rescan").write_text("1")
        assert row_for("root") == row_for("nobody") == (128, ["path-failed", "rescan-needed"])

        host.open_portal(2)
        wait_until(lambda: (lost / "state").read_text() == "running\n")
        (lost / "rescan").write_text("1")
        wait_until(lambda: "ok" in run("multipathd", "resize", "map", host.map_name(0), status=None).stdout)
        # The map takes the path back only at multipathd's next check.
        wait_until(lambda: " F " not in run("dmsetup", "status", host.map_name(0)).stdout)
        assert row_for("root") == row_for("nobody") == (128, [])

"""The lab's LUN 1 through a real sshd, with lunmark-cli installed at the far end."""

import os
from pathlib import Path

import pytest

from accounts import USER, add_user
from support.peers import BIN, cli, cli_json, disks, run
from support.sshd import Sshd


@pytest.fixture(scope="module")
def sshd():
    with Sshd(Path("/dev/shm/sshd"), f"{BIN}:/usr/bin:/bin") as server:
        yield server


@pytest.fixture
def node(sshd, monkeypatch):
    monkeypatch.setenv("LUNMARK_SSH", sshd.command)
    return f"{sshd.url(USER)}/dev/sg0"


def test_a_label_and_an_alias_are_written_through_sudo(node):
    add_user(may_sudo=f"{BIN}/lunmark-cli serve")
    assert "--sudo" in cli("label", "set", node, "x", status=1).stderr
    cli("label", "set", node, "über ssh", "--sudo")
    assert run("sg_ident", "--itype=2", "--raw", "/dev/sg0").stdout == "über ssh\0"
    cli("alias", "set", node, "9", "--name", "iqn.a:b", "--sudo")
    assert [entry["name"] for entry in cli_json("alias", "list", "/dev/sg0")["aliases"]] == ["iqn.a:b"]
    cli("alias", "remove", "/dev/sg0", "9")


def test_a_connection_cut_mid_write_leaves_the_outcome_unknown(sshd, node):
    add_user(may_sudo="ALL")
    cutting = f"/usr/bin/python3 -B {Path(__file__).parents[1]}/cutting_ssh.py {sshd.command}"
    done = cli("label", "set", node, "cut off", "--sudo", status=1, env={**os.environ, "LUNMARK_SSH": cutting})
    assert "was lost" in done.stderr
    assert [entry["state"] for entry in cli_json("history")["entries"]] == ["unknown"]
    run("sg_ident", "--set", "--itype=2", "/dev/sg0", input=b"cut off\0")
    assert not disks(node, "--sudo")[0]["paths"][0]["cached"]
    assert [entry["state"] for entry in cli_json("history")["entries"]] == ["applied"]

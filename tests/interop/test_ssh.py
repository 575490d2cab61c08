"""Hosts over ssh: against OpenSSH's own server, and against far ends that misbehave."""

import os
import shlex
import struct
import subprocess

import pytest

from support.peers import BIN, CLI, ROOT, cli, cli_json, disks, free_port, label_of, run, set_label
from support.recordings import recording, wwid
from support.sshd import Sshd

COLLECTOR = ROOT / "resources/lunmark-collect"


@pytest.fixture
def sshd(tmp_path, monkeypatch):
    with Sshd(tmp_path / "sshd", f"{BIN}:/usr/bin:/bin") as server:
        monkeypatch.setenv("LUNMARK_SSH", server.command)
        yield server


def error_of(*arguments):
    (error,) = cli_json("list", *arguments, status=None)["errors"]
    return error["message"]


def test_a_login_runs_the_collector_and_the_far_lunmark(sshd):
    assert cli_json("list", "--read-only", sshd.url())["errors"] == []
    assert (sshd.directory / "log").read_text().count("Accepted publickey") == 2
    assert "not installed" not in cli("list", sshd.url()).stderr


def test_the_users_configuration_and_jump_hosts_apply(sshd):
    gate = f"Host gate\nHostName 127.0.0.1\nPort {sshd.port}\n"
    inner = f"Host inner\nHostName 127.0.0.1\nPort {sshd.port}\nProxyJump gate\nRequestTTY force\n"
    sshd.configure_client(more=gate + inner)
    assert cli_json("list", "ssh://inner")["errors"] == []
    sshd.trust(None)
    assert "host key is unknown" in error_of("ssh://inner")


def test_each_way_of_not_getting_in_names_its_cause(sshd, peers):
    assert "connection was refused" in error_of(f"ssh://127.0.0.1:{free_port()}")
    assert "did not answer" in error_of(peers.silent_portal().replace("iscsi", "ssh"), "--timeout", "1")
    sshd.configure_client(key="other_key")
    assert "login was refused" in error_of(sshd.url())
    sshd.trust("other_key")
    assert "host key has changed" in error_of(sshd.url())
    sshd.trust(None)
    assert f"ssh -p {sshd.port} 127.0.0.1" in error_of(sshd.url())
    assert (sshd.directory / "known_hosts").read_text() == ""


@pytest.mark.parametrize(
    "host",
    ["-oProxyCommand=x", "-l@a", "a@-o", "a b", "a;b", "$(x)", "`x`", "a\nb", "u:secret@a", "a:0", "a:70000", ""],
)
def test_a_host_name_is_never_an_option_or_shell_text(played, host):
    assert "secret" not in cli("list", f"ssh://{host}", status=2).stderr
    assert played.calls() == []


def test_sudo_is_used_only_when_asked_for(played):
    host = played.add("db1", recording("db1", {1: "data"}))
    disks(host)
    disks(host, "--sudo")
    assert [call.split(" -- ")[1] for call in played.calls()] == ["db1 sh -s", "db1 sudo -n sh -s"]
    script = (
        f'case $1 in sudo*) echo "sudo: a password is required" >&2; exit 1;; esac; cat {played.directory}/db1.lunmark'
    )
    result = cli_json("list", played.add_script("strict", script), "--sudo", status=3)
    assert len(result["volumes"]) == 1 and "sudo refused" in result["errors"][0]["message"]


def test_with_nothing_installed_labels_are_kept_here(played):
    first = played.add("db1", "Welcome!\n" + recording("db1", {1: "data", 2: "log"}, {1: "/srv/data"}))
    second = played.add("db2", recording("db2", {1: "data", 2: "log"}))
    set_label(f"{first}/srv/data", "Données")
    assert label_of(f"{second}/dev/mapper/data") == label_of(f"{second}/sdab") == "Données"
    assert "not installed" in cli("label", "set", f"{first}/log", "x", status=1).stderr
    assert "not installed" in cli("alias", "list", f"{first}/dev/sdab", status=1).stderr
    assert "mount point /srv/dta" in cli("list", f"{first}/srv/dta", status=1).stderr
    for path in disks(first)[0]["paths"]:
        assert path["cached"] and path["host"] == "db1" and disks(path["source"])[0]["wwid"] == wwid(1)


@pytest.mark.parametrize(
    "script, cause",
    [
        ("yes", "more than the limit"),
        ("sleep 60", "Timed out"),
        ("echo This account is currently not available.; exit 1", "no shell"),
        ("printf 'lunmark-host 1\\ntext /sys/a\\n'; exit 255", "was lost"),
        ("printf 'lunmark-host 2\\nlunmark-end\\n'", "newer Lunmark"),
        ("printf '\\033[2Jboom\\033]0;x\\007' >&2; exit 255", "was lost"),
    ],
)
def test_a_bad_host_costs_that_host_only(played, script, cause):
    good = played.add("db1", recording("db1", {1: "data"}))
    done = cli("list", played.add_script("bad", script), good, "--timeout", "2", status=3)
    assert wwid(1) in done.stdout and cause in done.stderr and "\033" not in done.stderr


@pytest.mark.parametrize(
    "serve, cause",
    [
        ("exit 2", "Upgrade it"),
        ("echo lunmark-serve 2 boot-db1; cat", "speaks protocol 2"),
        ("echo lunmark-serve 1 another-boot; cat", "two hosts"),
        ("echo lunmark-serve 1 boot-db1; yes", "no reply of lunmark-cli"),
        ("yes", "not lunmark-cli"),
    ],
)
def test_a_far_lunmark_that_does_not_fit_leaves_the_cached_view(played, serve, cause):
    done = cli("list", played.add("db1", recording("db1", {1: "data"}), serve), status=None)
    assert wwid(1) in done.stdout and cause in done.stderr


def test_read_only_is_enforced_at_the_far_end(played):
    disks(played.add("db1", recording("db1", {1: "data"}), "exit 2"), "--read-only")
    assert played.calls()[-1].endswith("lunmark-cli serve --read-only")
    string = lambda value: struct.pack(">I", len(value)) + value
    change_aliases = string(b"/dev/sg99999") + string(bytes.fromhex("a40b00000000000000000000")) + string(b"")
    with subprocess.Popen([CLI, "serve", "--read-only"], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as far:
        frame = lambda: far.stdout.read(struct.unpack(">I", far.stdout.read(4))[0])
        assert far.stdout.readline().startswith(b"lunmark-serve 1 ") and b"lunmark-helper 1" in frame()
        far.stdin.write(string(struct.pack(">III", 1, 0, 30) + change_aliases))
        far.stdin.flush()
        assert b"reading only" in frame()


def test_only_a_few_hosts_are_logged_in_to_at_once(played):
    (played.directory / "in").mkdir()
    script = 'cd "${0%/*}"; touch in/$$; ls in | wc -l >>counts; sleep 0.3; rm in/$$; printf "lunmark-host 1\\nlunmark-end\\n"'
    cli("list", *(played.add_script(f"h{number}", script) for number in range(24)))
    counts = [int(line) for line in (played.directory / "counts").read_text().split()]
    assert len(counts) == 24 and 1 < max(counts) <= 8


def test_hosts_are_told_apart_by_more_than_their_names(played):
    clones = [played.add(name, recording("template", {1: "data"}, boot=name)) for name in ("a", "b")]
    assert cli_json("hosts", *clones)["hosts"] == ["template (ssh://a)", "template (ssh://b)"]
    unnamed = played.add("c", recording("localhost.localdomain", {1: "data"}))
    assert cli_json("hosts", unnamed)["hosts"] == ["c"]
    twice = [played.add(name, recording("db1", {1: "data"})) for name in ("db1", "db1.example.test")]
    assert len(disks(*twice)[0]["paths"]) == 2


@pytest.mark.parametrize("shell", ["dash", "bash", "busybox sh"])
def test_the_collector_runs_by_hand_in_any_shell(tmp_path, shell):
    assert cli("collector").stdout == COLLECTOR.read_text()
    file = tmp_path / "host.lunmark"
    file.write_text(run(*shlex.split(shell), COLLECTOR).stdout)
    assert "text /proc/self/mountinfo\n" in file.read_text()
    assert cli_json("list", file)["errors"] == []


def test_the_collector_gives_up_on_what_hangs(tmp_path):
    (tmp_path / "ls").write_text("#!/bin/sh\nexec sleep 14\n")
    (tmp_path / "ls").chmod(0o755)
    text = run("sh", COLLECTOR, env={"PATH": f"{tmp_path}:{os.environ['PATH']}"}).stdout
    (tmp_path / "host").write_text(text)
    assert "Reading processes hung" in error_of(tmp_path / "host")


def test_a_recording_survives_the_way_home(tmp_path):
    text = recording("db1", {1: "data"})
    for data in (text.replace("\n", "\r\n").encode("utf-16"), text.strip().encode(), f"$ sh collect{text}$ ".encode()):
        (tmp_path / "file").write_bytes(data)
        assert [volume["wwid"] for volume in disks(tmp_path / "file")] == [wwid(1)]
    (tmp_path / "file").write_text(text[:-30])
    assert "cut short" in error_of(tmp_path / "file")

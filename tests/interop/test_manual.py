"""The manual's examples, and what gets installed."""

import json
import os
import re

from support.peers import BIN, ROOT, cli, disks, run

DOCS = ROOT / "docs"


def with_programs(directory=BIN):
    return {**os.environ, "PATH": f"{directory}:{os.environ['PATH']}"}


def test_the_command_line_examples_run(peers, tmp_path):
    blocks = re.findall(r"```bash\n(.*?)```", (DOCS / "command-line.md").read_text(), re.S)
    script = "".join(blocks).replace("127.0.0.1:3260", peers.lab().addresses[0])
    output = run("bash", "-euo", "pipefail", "-c", script, cwd=tmp_path, env=with_programs()).stdout
    assert "label-changed" in output and "naa.5000c50012345678" in output


def test_every_finding_is_documented():
    codes = re.findall(r'FindingCode::\w+, "([a-z0-9-]+)"', (ROOT / "backend/scsi/finding.h").read_text())
    assert len(codes) > 10
    assert [code for code in codes if f"| `{code}` |" not in (DOCS / "findings.md").read_text()] == []


def test_the_playbook_collects_snapshots(peers, tmp_path):
    lab = peers.lab()
    cli("label", "set", lab.url(), "{{ 1 + 1 }} é")
    variables = {"lunmark_sources": [lab.portal()], "lunmark_become": False}
    variables["ansible_python_interpreter"] = "/usr/bin/python3"
    environment = {**with_programs(), "PWD": str(tmp_path), "HOME": str(tmp_path)}
    command = ["ansible-playbook", "-i", "node1,node2", "-c", "local", "-e", json.dumps(variables)]
    run(*command, DOCS / "collect-snapshots.yml", cwd=tmp_path, env=environment)
    snapshots = sorted((tmp_path / "snapshots").iterdir())
    assert [file.name for file in snapshots] == ["node1.json", "node2.json"]
    first = disks(*snapshots)[0]
    assert first["label"]["text"] == "{{ 1 + 1 }} é" and len(first["paths"]) == 1  # Both nodes are this host.
    assert first["wwid"] in cli("export", "multipath", *snapshots).stdout


def test_the_playbook_distributes_labels_and_records_hosts_without_lunmark(tmp_path):
    (tmp_path / "team.json").write_text('{"format": 1, "labels": []}')
    (tmp_path / "python").write_text('#!/bin/sh\nPATH=/usr/bin:/bin exec /usr/bin/python3 "$@"\n')
    (tmp_path / "python").chmod(0o755)
    variables = {
        "lunmark_become": False,
        "lunmark_labels": str(tmp_path / "team.json"),
        "lunmark_labels_directory": str(tmp_path / "etc/labels.d"),
        "ansible_python_interpreter": str(tmp_path / "python"),
    }
    environment = {**with_programs(), "PWD": str(tmp_path), "HOME": str(tmp_path)}
    command = ["ansible-playbook", "-i", "node1,", "-c", "local", "-e", json.dumps(variables)]
    run(*command, DOCS / "collect-snapshots.yml", cwd=tmp_path, env=environment)
    assert (tmp_path / "etc/labels.d/team.json").read_text() == (tmp_path / "team.json").read_text()
    assert "lunmark-end" in (tmp_path / "snapshots/node1.lunmark").read_text()
    assert json.loads(cli("list", "--json", tmp_path / "snapshots/node1.lunmark").stdout)["errors"] == []


def test_installs_under_any_prefix(tmp_path):
    prefix = tmp_path / "some prefix"
    run("cmake", "--install", BIN.parent, "--prefix", prefix)
    assert "Database log" in run(prefix / "bin/lunmark-cli", "list", "--demo").stdout
    policy = (prefix / "share/polkit-1/actions/example.lunmark.helper.policy").read_text()
    assert f">{prefix}/libexec/lunmark-helper<" in policy and (prefix / "libexec/lunmark-helper").exists()
    run("desktop-file-validate", *prefix.glob("share/applications/*"))
    run("appstreamcli", "validate", "--no-net", *prefix.glob("share/metainfo/*"))


def test_bash_completion():
    def complete(*words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _lunmark "$1"; echo "${COMPREPLY[*]}"'
        return run("bash", "-c", script, ROOT / "installer/completion.bash", *words, env=with_programs()).stdout.split()

    assert complete("lunmark-cli", "l") == ["list", "label"]
    assert complete("lunmark-cli", "label", "i") == ["import"]
    assert complete("lunmark-cli", "label", "set", "--store", "") == ["device", "host", "auto"]
    assert complete("lunmark-cli", "export", "m") == ["multipath"]
    assert complete("lunmark", "--de") == ["--demo"]

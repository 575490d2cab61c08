"""The command line, and libiscsi's own tools, against lunmark-lab."""

import json
import os
import pty
import signal
import subprocess

import pytest

from support.peers import BIN, CLI, LAB_TARGET, cli, cli_json, disks, free_port, problems, run, volumes
from support.relay import Relay

TEXT = "Données 数据库 🗄"


def test_libiscsi_tools_work(peers):
    lab = peers.lab("--volumes", "3")
    listing = run("iscsi-ls", "-s", lab.portal()).stdout
    assert f"Target:{LAB_TARGET}" in listing and listing.count("DIRECT_ACCESS") == 3
    assert "Vendor:LUNMARK" in run("iscsi-inq", lab.url()).stdout
    assert disks(lab.url())[0]["serial"] in run("iscsi-inq", "-e", "1", "-c", "128", lab.url()).stdout


@pytest.mark.parametrize("address", ["0.0.0.0:0", "[::]:0", "192.0.2.1:3260"])
def test_listens_on_loopback_only(tmp_path, address):
    assert "loopback" in run(BIN / "lunmark-lab", "--listen", address, "--state", tmp_path, status=2).stderr


def test_label_is_the_same_over_ipv6_and_after_kill(peers):
    lab = peers.lab("--volumes", "300", hosts=("127.0.0.1", "[::1]"))
    cli("label", "set", lab.url(300), TEXT)
    lab.kill()
    lab.start("--volumes", "300")
    assert cli("label", "get", lab.url(300, portal=1)).stdout == TEXT + "\n"
    volume = disks(lab.portal())[-1]
    assert [path["state"] for path in volume["paths"]] == ["active-optimized", "active-non-optimized"]
    cli("label", "clear", lab.url(300))
    assert cli("label", "get", lab.url(300)).stdout == "\n"


def test_an_unreachable_advertised_portal_fails_alone(peers):
    lab = peers.lab(hosts=("127.0.0.1", "127.0.0.2"))
    portal = Relay(peers, lab, reply=lambda pdu: pdu.replace(b"127.0.0.2", b"127.0.0.3")).portal()
    result = cli_json("list", portal, status=3)
    assert [len(volume["paths"]) for volume in result["volumes"]] == [1] * 4
    assert ["Cannot connect to 127.0.0.3" in error["message"] for error in result["errors"]] == [True]


def test_bad_input_changes_nothing(peers):
    lab = peers.lab()
    cli("label", "set", lab.url(), "x" * 255)
    for arguments, message in (
        ((lab.url(), "x" * 256), "256 bytes"),
        ((lab.url(), b"\xff\xfe"), "not valid UTF-8"),
        ((lab.url(), "y", "--read-only"), "read-only"),
        ((lab.portal(), "y"), "4 volumes"),
        ((lab.url(99), "y"), "no volume at this LUN"),
        ((f"{lab.portal()}/iqn.no:such/1", "y"), "has no target iqn.no:such"),
        ((f"iscsi://127.0.0.1:{free_port()}/{LAB_TARGET}/1", "y"), "Connection refused"),
    ):
        assert message in cli("label", "set", *arguments, status=1).stderr
    assert cli("label", "get", lab.url()).stdout == "x" * 255 + "\n"
    assert len(cli_json("history")["entries"]) == 1


@pytest.mark.parametrize(
    "arguments", ["", "frob", "label set", "list --timeout 0", "list --dialect x", "list iscsi://", "decode x y"]
)
def test_wrong_usage(arguments):
    assert cli(*arguments.split(), status=2).stderr


def test_a_secret_in_a_url_is_refused_and_not_repeated():
    assert "s3cret" not in cli("list", "iscsi://alice%s3cret@127.0.0.1/iqn.a:b/1", status=2).stderr


def test_legacy_identifier_is_safe_from_labels(peers):
    url = peers.lab("--profile", "legacy").url()
    assert "--yes" in cli("identifier", "set", url, "1234", status=1).stderr
    cli("identifier", "set", url, "1234", "--yes")
    for dialect in ("standard", "proposal"):
        assert "overwrite" in cli("label", "set", url, "x", "--dialect", dialect, status=1).stderr
        assert disks(url, "--dialect", dialect)[0]["label"]["state"] == "unsupported"
    assert cli("identifier", "get", url).stdout == b"1234".hex() + "\n"


def test_an_identifier_that_a_label_hit_is_put_back(peers):
    lab = peers.lab()
    cli("identifier", "set", lab.url(), "1234", "--yes")
    # A device that checks the identifier type when reporting, but not when setting.
    setting = bytes.fromhex("a406 00000000 00000002")
    relay = Relay(peers, lab, forward=lambda pdu: pdu.replace(setting + b"\4", setting + b"\0"))
    assert "has been put back" in cli("label", "set", relay.url(), "x", status=1).stderr
    assert cli("identifier", "get", lab.url()).stdout == b"1234".hex() + "\n"


def test_a_write_that_times_out_is_looked_into(peers):
    lab = peers.lab(hosts=("127.0.0.1",) * 2)
    for text, portals, expected in (
        ("one path", [], "took effect is unknown"),
        ("two paths", [lab.portal(1)], "1 matched"),
    ):
        written = []

        def note_write(pdu):
            written.extend([True] * (text.encode() in pdu))

        portal = Relay(peers, lab, request=note_write, reply=lambda pdu: b"" if written else pdu).portal()
        sheet = f"wwid,label\n{disks(lab.url())[0]['wwid']},{text}\n".encode()
        sources = [f"{each}/{LAB_TARGET}/1" for each in (portal, *portals)]
        result = cli("label", "import", "-", *sources, "--timeout", "2", input=sheet, status=0 if portals else 1)
        assert written and expected in result.stdout + result.stderr
        assert cli_json("history")["entries"][0]["state"] == ("applied" if portals else "unknown")
    assert [entry["state"] for entry in cli_json("history")["entries"]] == ["applied", "applied"]


def test_identifier_takes_512_bytes(peers):
    url = peers.lab().url()
    cli("identifier", "set", url, "00ff" * 256, "--hex", "--yes")
    assert "513 bytes" in cli("identifier", "set", url, "x" * 513, "--yes", status=1).stderr
    assert cli("identifier", "get", url).stdout == "00ff" * 256 + "\n"
    cli("identifier", "clear", url, "--yes")
    assert cli("identifier", "get", url).stdout == "\n"


def test_the_dialect_is_never_guessed(peers):
    proposal, standard = peers.lab("--profile", "proposal").url(), peers.lab().url()
    cli("label", "set", proposal, "x", status=1)
    cli("label", "set", standard, "x", "--dialect", "proposal", status=1)
    cli("label", "set", proposal, TEXT, "--dialect", "proposal")
    assert cli("label", "get", proposal, "--dialect", "proposal").stdout == TEXT + "\n"
    cli("reservation", "register", proposal, "srp,dns.host", "iqn.a:b", "--key", "1", "--yes", "--dialect", "proposal")
    assert "srp,dns.host" in cli("reservation", "show", proposal).stdout


def test_report_only_falls_back_to_this_host(peers):
    lab = peers.lab("--profile", "report-only")
    assert cli("label", "get", lab.url(2)).stdout == "Named on the array\n"
    assert "--store host" in cli("label", "set", lab.url(), "x", status=1).stderr
    cli("label", "set", lab.url(), "x", "--store", "auto")
    assert cli_json("label", "get", lab.url())["store"] == "host"


def test_control_characters_never_reach_a_terminal(peers):
    url = peers.lab().url()
    hostile = "\x1b[2J\x9b\u202e\nx"
    cli("label", "set", url, hostile)
    assert cli("label", "get", url).stdout == hostile + "\n"
    for command in ("label get", "list", "list --json", "show", "export csv", "export multipath", "export udev"):
        ours, theirs = pty.openpty()
        subprocess.run([CLI, *command.split(), url], stdout=theirs, check=True)
        shown = os.read(ours, 65536).decode()
        assert "2J" in shown and "\x1b" not in shown and "\x9b" not in shown
        os.close(ours)
        os.close(theirs)
    assert "\x1b" not in cli("history").stdout


def test_aliases_end_with_the_session_unless_held(peers):
    url = peers.lab().url()
    setting = ["alias", "set", url, "2a", "--name", LAB_TARGET, "--address", "192.0.2.1:99"]
    result = cli(*setting, "--json", "--test", "--lun", "2")
    entry = json.loads(result.stdout)["aliases"][0]
    assert (entry["alias"], entry["format"], entry["address"], entry["port"]) == ("2a".zfill(16), 1, "192.0.2.1", 99)
    assert "resolves" in result.stderr and "--hold" in result.stderr
    assert cli_json("alias", "list", url)["aliases"] == []
    assert "A/0D/02" in cli("alias", "set", url, "1", "--wwpn", "50" * 8, "--test", status=1).stderr
    with subprocess.Popen([CLI, *setting, "--hold"], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as held:
        assert b"Holding" in held.stderr.readline()
        assert cli_json("alias", "list", url)["aliases"] == []
        held.send_signal(signal.SIGINT)
    assert held.returncode == 0


def test_alias_sets(peers, tmp_path):
    lab = peers.lab("--volumes", "2", hosts=("127.0.0.1",) * 2)
    file = tmp_path / "copy.json"
    # Large enough that the data needs more than one PDU.
    entries = [{"alias": f"{n:x}", "protocol": 5, "format": 0, "name": "iqn." + "x" * 200} for n in range(60)]
    file.write_text(json.dumps({"format": 1, "aliases": entries}))
    cli("alias", "import", file)
    assert cli("alias", "apply", "copy", lab.portal()).stdout.count("applied") == 4
    exported = cli("alias", "export", "copy").stdout
    cli("alias", "forget", "copy")
    file.write_text(exported)
    cli("alias", "import", file)
    assert cli("alias", "export", "copy").stdout == exported
    file.write_text(exported.replace('"format": 1', '"format": 2'))
    assert "newer" in cli("alias", "import", file, status=1).stderr


def test_spec_i_pt_bytes_equal_sg_persists(peers, tmp_path):
    # sg_persist 1.46 takes only 16 of an SRP identifier's 32 digits, so that form is left out.
    ids = ["fcp,500601603b20195e", "spi,7,2", "sbp,123456789abcdef0", "sas,5000c50012345678"]
    ids += ["iqn.a:b", "iqn.2026-12.example.test:a", "iqn.2026-12.example.test:b,i,0x00023d000001"]
    file = tmp_path / "ids"
    file.write_text("\n".join(ids) + "\n")
    # It prints its parameter list, and then finds that the file is no device.
    command = f"sg_persist -n -vv --out --register --param-sark=abc --transport-id=file={file} {file}"
    dump = [
        line[8:57] for line in run(*command.split(), status=None).stderr.splitlines() if line[2:8].endswith("0     ")
    ]
    theirs = bytes.fromhex("".join(dump))
    relay = Relay(peers, peers.lab())
    cli("reservation", "register", relay.url(), "--key", "abc", "--yes", *ids)
    assert len(theirs) > 28 + 24 * len(ids) and theirs in b"".join(relay.requests)


def test_own_registration_is_known_again_by_a_later_run(peers):
    url = peers.lab().url()
    cli("reservation", "register", url, "sas,5000c50012345678", "--key", "ab", "--yes")
    cli("reservation", "unregister", url, "--yes")
    assert [each["initiator"] for each in cli_json("reservation", "show", url)["registrations"]] == [
        "sas,5000c50012345678"
    ]


def test_demo_estate_is_believable_and_kept_apart(tmp_path):
    found = volumes("--demo")
    assert len(found) >= 12
    assert {"active-optimized", "active-non-optimized", "standby"} <= {p["state"] for v in found for p in v["paths"]}
    assert sum(problems(volume) == ["duplicate-id"] for volume in found) == 2
    assert any(volume["label"]["state"] == "unsupported" for volume in found)
    assert not (tmp_path / "data").exists()


def test_window_needs_no_display_for_help():
    bare = {key: value for key, value in os.environ.items() if "DISPLAY" not in key and "QPA" not in key}
    assert "--demo" in run(BIN / "lunmark", "--help", env=bare).stdout
    assert "no display" in run(BIN / "lunmark", env=bare, status=1).stderr

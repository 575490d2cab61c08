"""The corners of the five proposals, with bytes written out from their tables."""

import hashlib
import json
import re

import pytest

from support.peers import LAB_TARGET, cli, cli_json, run, volumes
from support.relay import Relay
from support.sysfs import vpd

ALIAS_TARGET = "e6 60 0002 1122334455667788 0000000000000007 0000000000000000 04 001000"
SOURCE = "e6000000 4001000000000000 0000000000000007 0000000000000000 00000200 0000001122334455"
SERVICE = b"SRP.T10.NCITS".ljust(40, b"\0").hex() + "0002c90300a1b2c0"
CONTROLLER = (
    "0002c90300a1b2c0 0002c900 00005a44 0000 0000 0002c900 00000000 0100 609e 0108 0000 0001 0010 003f 00 04"
    f"00000448 00010000 2b 02 01 {'00' * 9}" + b"Example target".ljust(64, b"\0").hex()
)


def decoded(kind, digits, *options):
    return cli_json("decode", kind, "-", *options, input=bytes.fromhex(digits).hex(" ").encode())


def notes(kind, digits):
    return [each["message"] for each in decoded(kind, digits, "--dialect", "proposal")["findings"]]


def encoded(kind, document, status=0):
    return cli("encode", kind, "-", input=json.dumps(document).encode(), status=status)


def by_key(fields):
    found = {}
    for field in fields:
        found |= by_key(field["fields"]) | ({field["key"]: field} if "key" in field else {})
    return found


@pytest.mark.parametrize(
    "kind, dialect, digits",
    [
        ("rebuild32", "standard", f"01 00 002c {SOURCE} 00000000 cafe"),
        ("regenerate16", "standard", "01 00 0010 0102030405060708 00000000 00000009"),
        ("xdwrite-extended", "standard", "80 1d 00000001 00000002 00000003 05 04"),
        ("xdwrite-extended", "proposal", f"7f 00 0000000000 38 0007 0a 00 {SOURCE} 0000000000000002 00000008"),
        (
            "extended-copy",
            "standard",
            f"05 3a 0020 00000000 0000000c 00000002 {ALIAS_TARGET} 07000008 0000 0000 01000000 beef",
        ),
        (
            "extended-copy",
            "standard",
            f"00 18 0020 00000000 0000001c 00000000 e4010000 01030008 {'50' * 8}{'00' * 12}01000400 02020018{'12' * 24}",
        ),
        (
            "aliases",
            "standard",
            "0000002c 00000000 0000000000000009 80000000 00000000 0000000000000001 00000000 00000008 500601603b20195e",
        ),
        ("aliases", "proposal", "00000114 00000001 0000000000000001 04000020 00000100 0002c90300a1b2c1" + "00" * 248),
        ("transport-id", "standard", "45000014" + b"iqn.a:b,i,0x1f".ljust(20, b"\0").hex()),
        ("transport-id", "proposal", "02 00000000000000" + b"dns.example".ljust(256, b"\0").hex()),
        (
            "register",
            "proposal",
            f"{'00' * 15}09 00000000 09000000 0000001c 00000018 06000000 5000c50012345678{'00' * 12}",
        ),
        ("srp-io-unit", "proposal", "0001 10 01 10" + "00" * 127),
        ("srp-controller", "proposal", CONTROLLER),
        ("srp-services", "proposal", SERVICE),
    ],
)
def test_encode_is_the_inverse_of_decode(kind, dialect, digits):
    document = decoded(kind, digits, "--dialect", dialect)
    assert document["findings"] == []
    assert bytes.fromhex(encoded(kind, document).stdout) == bytes.fromhex(digits)


def test_the_alias_descriptor_keeps_every_field():
    copy = f"00 18 0020 00000000 00000000 00000000 {ALIAS_TARGET}"
    document = decoded("extended-copy", copy)
    fields = by_key(document["fields"])
    expected = {"proxy_token": "1122334455667788", "nul": "1", "block_size": "4096", "relative_initiator_port": "2"}
    assert {key: fields[key]["value"] for key in expected} == expected
    fields["block_size"]["value"] = 512
    assert encoded("extended-copy", document).stdout.endswith("04 00 02 00\n")
    fields["block_size"]["value"] = str(1 << 24)
    assert "block_size" in encoded("extended-copy", document, status=1).stderr
    fields["block_size"]["value"], fields["lu_id_type"]["value"] = "512", "0"
    assert "“proxy_token” has no place" in encoded("extended-copy", document, status=1).stderr
    assert "lun" not in by_key(decoded("extended-copy", copy.replace("e6 60", "e6 80"))["fields"])
    assert (
        decoded("extended-copy", copy.replace("0000000000000000 04", "0000000000000001 04"))["findings"][0]["offset"]
        == 43
    )


def test_a_proxy_token_is_sent_as_one(peers):
    relay = Relay(peers, peers.lab())
    command = ["alias", "set", relay.url(), "7", "--name", LAB_TARGET, "--test"]
    assert "proxy token 1122334455667788" in cli(*command, "--proxy-token", "1122334455667788", status=1).stderr
    assert bytes.fromhex("e6 40 0000 1122334455667788 0000000000000007") in b"".join(relay.requests)


def descriptor(value, kind, association=0, protocol=None, code_set=1):
    data = bytes.fromhex(value) if isinstance(value, str) else value
    return (
        bytes([(protocol or 0) << 4 | code_set, (protocol is not None) << 7 | association << 4 | kind, 0, len(data)])
        + data
    )


def name_string(text, association):
    return descriptor(text.encode().ljust((len(text) + 4) // 4 * 4, b"\0"), 8, association, 5, 3)


VOLUME = descriptor("6001405123456789abcdef0011223344", 3)
SAS = (
    descriptor("00000001", 4, 1, 6) + descriptor("5000c50012345679", 3, 1, 6) + descriptor("5000c5001234567a", 3, 2, 6)
)


@pytest.mark.parametrize(
    "body, note",
    [
        (VOLUME + SAS, None),
        (VOLUME + SAS + name_string("iqn.a:b", 2) + name_string("iqn.a:b,t,0x0001", 1), None),
        (VOLUME + SAS + name_string("iqn.a:b", 2) + name_string("iqn.a:c", 2), "one name string"),
        (VOLUME + SAS + descriptor("5000c5001234567b", 3, 2, 6), "one name for SAS"),
        (VOLUME + SAS + descriptor("00000001", 6) + descriptor("00000002", 6), "one logical unit group"),
        (VOLUME + SAS + descriptor("80000001", 4, 1, 6), "port 2147483649 is reserved"),
        (VOLUME + SAS + descriptor("00000001", 5, 1, 0xD), "protocol is reserved"),
        (VOLUME + SAS + descriptor(b"EXAMPLE abc1", 1, 2, code_set=2), "a target device is named by"),
        (descriptor("0011223344556677", 2) + SAS, "not only an EUI-64"),
        (VOLUME + SAS + name_string("iqn." + "a" * 220, 2), "at most 223 bytes"),
        (VOLUME + SAS + name_string("iqn.a:b,t,0x0000", 1), "portal group tag"),
        (VOLUME + SAS + name_string("iqn.a:b,t,0x000001", 1), "portal group tag"),
    ],
)
def test_departures_of_page_83h_are_noted(body, note):
    findings = decoded("vpd83", vpd(0x83, body).hex())["findings"]
    assert [(each["severity"], note in each["message"]) for each in findings] == ([("note", True)] if note else [])


def test_a_well_known_unit_goes_by_its_devices_name(peers, tmp_path):
    lab = peers.lab("--well-known", "--md5", "--volumes", "1", hosts=("127.0.0.1",) * 2)
    (tmp_path / "snapshot").write_text(cli("list", "--json", lab.portal()).stdout)
    for source in (lab.portal(), tmp_path / "snapshot"):
        disk, unit = sorted(volumes(source), key=lambda volume: volume["device_type"])
        assert (unit["device_type"], len(unit["paths"]), unit["findings"]) == (0x1E, 2, [])
    md5, t10 = disk["paths"][0]["designators"][:2]
    inputs = b"LUNMARK Lab array       " + disk["serial"].encode() + b" " * 8 + bytes.fromhex(t10["hex"])
    assert (md5["type"], md5["hex"], len(disk["paths"])) == (7, hashlib.md5(inputs).hexdigest(), 2)


def encoded_initiator(text, dialect, status=0):
    document = json.dumps({"format": 1, "fields": [{"key": "initiator", "value": text}]})
    return cli("encode", "transport-id", "-", "--dialect", dialect, input=document.encode(), status=status)


def test_encode_checks_srp_names_as_the_commands_do():
    guid = bytes.fromhex(encoded_initiator("srp,0002c90300001234", "proposal").stdout)
    assert guid == bytes.fromhex("02 00000000000000 0002c90300001234").ljust(264, b"\0")
    assert "SRP port name" in encoded_initiator("srp,hello world", "proposal", status=1).stderr
    assert "SRP port name" not in encoded_initiator("srp," + "1" * 31, "standard", status=1).stderr


def test_decode_notes_an_initiator_that_could_not_be_sent():
    def annex(name):
        return (b"\2" + bytes(7) + name).ljust(264, b"\0").hex()

    assert "SRP port name" in notes("transport-id", annex(b"hello world"))[0]
    assert decoded("transport-id", annex(b"ABCDEFGH"))["fields"][0]["value"] == "srp,guid.4142434445464748"
    assert "not zero" in notes("transport-id", "45000024" + b"iqn.2020-01.a.b:x,i,0x000000000000\0\0".hex())[0]


def test_a_short_last_group_is_not_taken_for_a_text_column():
    assert decoded("vpd80", "00800002 4142")["fields"][0]["value"] == "AB"


def test_isids_may_be_short_but_not_zero(peers):
    url = peers.lab().url()
    assert "not zero" in cli("reservation", "register", url, "iqn.a:b,i,0x000", "--key", "1", "--yes", status=1).stderr
    cli("reservation", "register", url, "iqn.a:b,i,0x23d000001", "--key", "1", "--yes")
    assert "iqn.a:b,i,0x00023d000001" in cli("reservation", "show", url).stdout


def test_the_proposals_lengths_never_register_junk(peers):
    url = peers.lab().url()
    six = [f"fcp,500601603b20195{digit}" for digit in range(6)]
    done = cli("reservation", "register", url, *six, "--key", "9", "--yes", "--dialect", "proposal", status=1)
    assert "Nothing was sent" in done.stderr and cli_json("reservation", "show", url)["registrations"] == []


def test_the_binary_identifier_and_the_list_of_types(peers):
    assert [field["value"] for field in decoded("identifier", "00000004 00000457")["fields"]] == [
        "4",
        "00000457",
        "1111",
    ]
    assert "device identifier" in decoded("label", "00000004 00000457")["findings"][0]["message"]
    expected = [{"type": 0, "max_bytes": 512}, {"type": 2, "max_bytes": 256}]
    assert cli_json("identifier", "types", peers.lab().url())["types"] == expected
    for url in (peers.lab("--profile", "legacy").url(), peers.tgt().url()):
        done = cli("identifier", "types", url)
        assert done.stdout == "" and "not supported" in done.stderr


def test_an_scc_device_gets_a_warning_first(peers):
    lab = peers.lab()
    with_sccs = lambda reply: reply.replace(b"\x18\x00\x02LUNMARK", b"\x98\x00\x02LUNMARK")
    relay = Relay(peers, lab, reply=with_sccs)
    assert "SCC-2" in cli("identifier", "set", relay.url(), "x", status=1).stderr
    assert "SCC-2" not in cli("identifier", "set", lab.url(), "x", "--yes").stderr


def test_srp_names_follow_the_annex_but_stored_ones_still_open(peers, tmp_path):
    command = [
        "alias",
        "set",
        peers.lab("--profile", "proposal").url(),
        "1",
        "--kind",
        "srp-20h",
        "--dialect",
        "proposal",
    ]
    for name in ("hello world", "eui.12", "dns."):
        assert "SRP port name" in cli(*command, "--name", name, status=1).stderr
    assert "guid.0002c90300a1b2c1" in cli(*command, "--name", "0002:c903:00a1:b2c1").stdout
    entry = {"alias": "1", "protocol": 4, "format": 32, "name": "hello world"}
    (tmp_path / "set").write_text(json.dumps({"format": 1, "name": "old", "dialect": "proposal", "aliases": [entry]}))
    cli("alias", "import", tmp_path / "set")
    assert json.loads(cli("alias", "export", "old").stdout)["aliases"][0]["name"] == "hello world"


def test_srp_attributes_are_held_against_their_tables():
    assert by_key(decoded("srp-controller", CONTROLLER)["fields"])["rdma_transfer_size"]["value"] == "65536"
    assert notes("srp-controller", CONTROLLER.replace("2b 02", "0b 02")) == [
        "“RDMA write from it (WF)” should not be zero for an SRP target port."
    ]
    assert "SRP.T10.NCITS" in notes("srp-services", SERVICE.replace("5352", "5852"))[0]
    assert "should be present" in notes("srp-io-unit", "0001 10 00" + "00" * 128)[0]


def test_istgt_names_its_initiators(peers):
    url = peers.istgt().url(0)
    cli("reservation", "register", url, "--key", "1", "--yes", "--initiator-name", "iqn.a:b")
    assert cli_json("reservation", "show", url)["registrations"][0]["initiator"].startswith("iqn.a:b,i,0x")


def test_the_lab_passes_libiscsis_conformance_suite(peers):
    suites = "Inquiry ReportSupportedOpcodes TestUnitReady ReadCapacity10 ReadCapacity16 Mandatory Prin* ProutRegister"
    tests = [f"SCSI.{suite}" for suite in f"{suites} ProutReserve ModeSense6".split()] + ["iSCSI.iSCSIcmdsn"]
    report = run("iscsi-test-cu", "--dataloss", "--normal", f"--test={','.join(tests)}", peers.lab().url()).stdout
    assert re.search(r"tests +43 +43 +43 +0 ", report), report
    # It counts a test that it skips as passed. The lab has no MODE SELECT.
    assert {line.strip() for line in report.splitlines() if "SKIPPED" in line and "RESERVE" in line.upper()} == set()

"""What Lunmark says became of a write is true, also where a path stalls or a colleague writes too."""

import os
import pty
import subprocess

import pytest

from support.peers import CLI, cli, cli_json, disks, label_of, set_label, wait_until
from support.relay import INVALID_FIELD_IN_CDB, NOP_OUT, SCSI_COMMAND, Relay, cdb_of, opcode_of

SET_INFORMATION, REPORT_INFORMATION, CHANGE_ALIASES, REGISTER = b"\xa4\x06", b"\xa3\x05", b"\xa4\x0b", b"\x5f"
QUICK = ("--timeout", "1")

WRITES = {
    "label": (SET_INFORMATION, ("label", "set"), ("late",)),
    "identifier": (SET_INFORMATION, ("identifier", "set"), ("late", "--yes")),
    "registration": (REGISTER, ("reservation", "register"), ("--key", "a1", "--yes")),
}


def stalling_once(peers, lab, command):
    stalls = iter(["stall"])
    return Relay(peers, lab, request=lambda pdu: next(stalls, None) if cdb_of(pdu).startswith(command) else None)


def newest_state():
    return cli_json("history")["entries"][0]["state"]


def reads_label(cdb):
    return cdb.startswith(REPORT_INFORMATION) and cdb[10] == 4


def sheet_for(lab, tmp_path, text):
    sheet = tmp_path / "labels.csv"
    sheet.write_text(f"wwid,label\n{disks(lab.url())[0]['wwid']},{text}\n")
    return sheet


@pytest.mark.parametrize("lands", [True, False])
@pytest.mark.parametrize("write", WRITES)
def test_a_stalled_write_is_unknown_until_a_later_run_settles_it(peers, write, lands):
    command, words, arguments = WRITES[write]
    relay = stalling_once(peers, peers.lab(), command)
    done = cli(*words, relay.url(), *arguments, *QUICK, status=1)
    assert "took effect is unknown" in done.stderr and newest_state() == "unknown"
    deliver = relay.resume()
    if lands:
        deliver()
    cli("list", relay.url())
    assert newest_state() == ("applied" if lands else "not-applied")
    if not lands:
        deliver()
    found = {
        "label": lambda: label_of(relay.url()) == "late",
        "identifier": lambda: cli("identifier", "get", relay.url()).stdout.strip() == b"late".hex(),
        "registration": lambda: cli_json("reservation", "show", relay.url())["registrations"] != [],
    }
    assert found[write]() == lands


def test_a_stalled_alias_change_is_unknown_and_ends_with_its_session(peers):
    relay = stalling_once(peers, peers.lab(), CHANGE_ALIASES)
    cli("alias", "set", relay.url(), "1", "--name", "iqn.a:b", *QUICK, status=1)
    assert newest_state() == "unknown"
    relay.resume()
    cli("list", relay.url())
    assert newest_state() == "not-applied"


def test_reading_through_another_path_settles_only_a_write_that_has_landed(peers, tmp_path):
    lab = peers.lab(hosts=("127.0.0.1",) * 2)
    relay = stalling_once(peers, lab, SET_INFORMATION)
    other = lab.url(portal=1)
    cli("label", "import", sheet_for(lab, tmp_path, "late"), relay.url(), other, *QUICK, status=1)
    cli("list", other)
    assert relay.stalled and newest_state() == "unknown"
    relay.recover()
    cli("list", other)
    assert newest_state() == "applied" and label_of(other) == "late"


def test_settling_contacts_no_portal_that_was_not_named(peers):
    relay = stalling_once(peers, peers.lab(), SET_INFORMATION)
    cli("label", "set", relay.url(), "late", *QUICK, status=1)
    relay.recover()
    relay.requests.clear()
    cli("list", peers.tgt().portal())
    assert f"lunmark-cli list {relay.portal()}/{relay.target}" in cli("history").stderr
    assert relay.requests == [] and newest_state() == "unknown"


def test_failing_over_keeps_a_colleagues_label(peers, tmp_path):
    lab, reads = peers.lab(hosts=("127.0.0.1",) * 2), []
    other = lab.url(portal=1)
    set_label(other, "original")

    def change_and_then_drop(pdu):
        if reads_label(cdb_of(pdu)):
            reads.append(pdu)
            if len(reads) == 2:
                cli("label", "set", other, "theirs", env={**os.environ, "XDG_DATA_HOME": str(tmp_path / "colleague")})
        return "cut" if len(reads) > 1 and cdb_of(pdu)[0] == 0x12 else None

    relay = Relay(peers, lab, request=change_and_then_drop)
    done = cli("label", "import", sheet_for(lab, tmp_path, "mine"), relay.url(), other, status=1)
    assert "“theirs”" in done.stderr and label_of(other) == "theirs"


def test_a_batch_does_not_wait_for_a_silent_array_again_and_again(peers):
    lab, stalls = peers.lab("--volumes", "300", hosts=("127.0.0.1",) * 2), iter(["stall", "stall"])

    def stall_at_the_first_write(pdu):
        return next(stalls, None) if cdb_of(pdu).startswith(SET_INFORMATION) else None

    relays = [Relay(peers, lab, portal, stall_at_the_first_write) for portal in range(2)]
    sources = [f"{relay.portal()}/{lab.target}" for relay in relays]
    cli("label", "adopt", "--pattern", "v{n}", "--store", "device", *sources, *QUICK, status=None)
    # Besides the scan and the batch, each look at an unanswered write may try a login.
    assert all(relay.stalled and relay.connections <= 5 for relay in relays)
    states = [entry["state"] for entry in cli_json("history", "list", "--limit", "300")["entries"]]
    # Each portal may have swallowed 16 writes.
    assert len(states) == 300 and states.count("unknown") <= 32 and "applied" not in states


def test_a_batch_leaves_a_portal_that_takes_logins_and_answers_no_command(peers):
    lab, mute = peers.lab("--volumes", "200", hosts=("127.0.0.1",) * 2), []

    def relay_to(portal):
        def swallow_commands_from_the_first_write_on(pdu):
            if not mute and cdb_of(pdu).startswith(SET_INFORMATION):
                mute.append(portal)
            return b"" if portal in mute and opcode_of(pdu) == SCSI_COMMAND else pdu

        return Relay(peers, lab, portal, forward=swallow_commands_from_the_first_write_on)

    relays = [relay_to(0), relay_to(1)]
    sources = [f"{relay.portal()}/{lab.target}" for relay in relays]
    cli("label", "adopt", "--pattern", "v{n}", "--store", "device", *sources, *QUICK, status=None)
    asked = {pdu[8:16] for pdu in relays[mute[0]].requests if cdb_of(pdu).startswith(SET_INFORMATION)}
    assert len(asked) <= 16 and relays[mute[0]].connections <= 4
    assert sum(volume["label"]["state"] == "set" for volume in disks(lab.portal())) == 200 - len(asked)


@pytest.mark.parametrize("old", ["", "old"])
def test_store_auto_says_applied_only_if_the_label_then_shows(peers, old):
    lab = peers.lab()
    if old:
        set_label(lab.url(), old)

    def refuse_writes(lun, cdb):
        if reads_label(cdb):
            return b"\0\0\0\4old\0" if old else bytes(4)
        return INVALID_FIELD_IN_CDB if cdb.startswith(SET_INFORMATION) else None

    url = Relay(peers, lab, answer=refuse_writes).url()
    cli("label", "set", url, "new", "--store", "auto", status=1 if old else 0)
    assert label_of(url) == (old or "new")


def test_pings_are_answered_while_a_question_waits(peers):
    tgt = peers.tgt((1,))
    for name, value in (("nop_count", 30), ("nop_interval", 1)):
        tgt.admin(f"--op update --mode target --tid 1 --name {name} --value {value}")
    relay = Relay(peers, tgt)
    keyboard, terminal = pty.openpty()
    peers.callback(os.close, keyboard)
    command = [CLI, "reservation", "register", relay.url(), "--key", "a1"]
    with subprocess.Popen(command, stdin=terminal, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as asking:
        os.close(terminal)
        try:
            assert b"do not know a registration again" in asking.stderr.readline()
            relay.requests.clear()
            wait_until(lambda: [opcode_of(pdu) for pdu in relay.requests].count(NOP_OUT) >= 2)
        finally:
            os.write(keyboard, b"y\n")
        assert b"Registered" in asking.stdout.read()


def test_another_nodes_registration_with_the_same_key_is_not_taken_for_ours(peers, tmp_path):
    lab = peers.lab()
    relay = stalling_once(peers, lab, REGISTER)
    register = ("reservation", "register", "--key", "a1", "--yes")
    cli(*register, relay.url(), *QUICK, status=1)
    relay.resume()
    elsewhere = {**os.environ, "XDG_DATA_HOME": str(tmp_path / "node2")}
    cli(*register, lab.url(), "--initiator-name", "iqn.2026-12.example.test:node2", env=elsewhere)
    cli("list", relay.url())
    assert newest_state() == "not-applied"


def test_a_failed_retry_recalls_the_attempt_that_may_have_landed(peers):
    answers = iter(["stall"])
    relay = Relay(
        peers,
        peers.lab(),
        request=lambda pdu: next(answers, None) if cdb_of(pdu).startswith(SET_INFORMATION) else None,
        answer=lambda lun, cdb: (7, 0x27, 0) if cdb.startswith(SET_INFORMATION) else None,
    )
    cli("label", "set", relay.url(), "late", *QUICK, status=1)
    relay.resume()
    other_session = ("--initiator-name", "iqn.2026-12.example.test:other")
    assert "earlier attempt" in cli("label", "set", relay.url(), "late", *other_session, status=1).stderr

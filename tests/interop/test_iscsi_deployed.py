"""Redirects, long lists of targets, digests, and logins that end what an earlier session left."""

import os

import pytest

from support.peers import cli, cli_json, disks, label_of, set_label, volumes
from support.relay import (
    LOGIN_REQUEST,
    LOGIN_RESPONSE,
    TEXT_REQUEST,
    TEXT_RESPONSE,
    Relay,
    cdb_of,
    data_of,
    opcode_of,
    with_data,
)

SECRET = "s3cret-s3cret"


def editing(opcode, edit):
    return lambda pdu: edit(pdu) if opcode_of(pdu) == opcode else pdu


def replacing(old, new):
    return editing(LOGIN_RESPONSE, lambda pdu: with_data(pdu, data_of(pdu).replace(old, new)))


def with_status(pdu, status):
    return with_data(pdu[:36] + status.to_bytes(2, "big") + pdu[38:], b"")


def unfinished(pdu, data, transfer_tag=b"\0\0\0\7"):
    return with_data(pdu[:1] + b"\x40" + pdu[2:20] + transfer_tag + pdu[24:], data)


def sent(relay, opcode):
    return [data_of(pdu) for pdu in relay.requests if opcode_of(pdu) == opcode]


@pytest.mark.parametrize("reason", ["Temporary", "Permanent"])
def test_follows_redirects(peers, reason):
    front, back = peers.tgt((1,), host="127.0.0.3"), peers.tgt((300,), host="127.0.0.2")
    front.redirect_to(back, reason)
    (volume,) = disks(front.url(300))
    assert volume["wwid"].endswith("012c") and volume["paths"][0]["answering_portal"] == back.addresses[0]
    assert back.addresses[0] in cli("show", front.url(300)).stdout


def test_a_redirect_to_nowhere_says_so(peers):
    relay = Relay(peers, peers.lab(), reply=editing(LOGIN_RESPONSE, lambda pdu: with_status(pdu, 0x0102)))
    assert "redirects to an address that cannot be read" in cli("list", relay.url(), status=1).stderr


def test_takes_a_portal_as_iscsiadm_prints_it(peers):
    assert len(disks(peers.tgt((1,)).portal() + ",-1")) == 1


@pytest.mark.parametrize("mutual_chap", [False, True])
def test_collects_a_list_of_targets_that_comes_in_parts(peers, mutual_chap):
    tgt = peers.tgt((1,))
    names = [f"iqn.2010-10.org.openstack:volume-{number:036}" for number in range(2, 14)]
    for number, name in enumerate(names, 2):
        tgt.add_target(number, name, ())
    environment = dict(os.environ)
    if mutual_chap:
        for user, direction, key in (("seeker", "", "CHAP"), ("array", "--outgoing", "CHAP_TARGET")):
            tgt.admin(f"--op new --mode account --user {user} --password {user}-{SECRET}")
            tgt.admin(f"--op bind --mode account --user {user} {direction}")
            environment[f"LUNMARK_DISCOVERY_{key}_USER"] = user
            environment[f"LUNMARK_DISCOVERY_{key}_SECRET"] = f"{user}-{SECRET}"
    # tgt cuts its list at the size that it is told, in the middle of a name.
    small = lambda data: data.replace(b"MaxRecvDataSegmentLength=262144", b"MaxRecvDataSegmentLength=512\0\0\0")
    relay = Relay(peers, tgt, forward=small)
    found = volumes(relay.portal(), env=environment)
    assert {path["source"].split("/")[3] for volume in found for path in volume["paths"]} == {tgt.target, *names}
    assert b"".join(relay.requests).count(bytes([0x40 | TEXT_REQUEST, 0x80, 0, 0, 0, 0, 0, 0])) == 2
    if mutual_chap:
        environment["LUNMARK_DISCOVERY_CHAP_TARGET_SECRET"] = "impostor-s3cret"
        assert "did not prove" in cli("list", tgt.portal(), env=environment, status=1).stderr


@pytest.mark.parametrize(
    "edit, message",
    [
        (lambda pdu: unfinished(pdu, bytes(262144)), "longer than the limit of 16"),
        (lambda pdu: unfinished(pdu, b""), "Timed out"),
        (lambda pdu: unfinished(pdu, b"TargetName=iqn.a:b\0", b"\xff" * 4), "cut short"),
        (lambda pdu: with_data(pdu, bytes(262148)), "not valid iSCSI"),
        (lambda pdu: b"\x3f" + pdu[1:], "rejected the request"),
    ],
    ids=["endless", "endless and empty", "no way to go on", "too large", "rejected"],
)
def test_a_broken_list_of_targets_fails_with_its_cause(peers, edit, message):
    relay = Relay(peers, peers.lab(), reply=editing(TEXT_RESPONSE, edit))
    error = cli("list", relay.portal(), "--timeout", "2" if message == "Timed out" else "60", status=1).stderr
    assert "Discovery at" in error and message in error


def test_discovery_passes_over_a_ping(peers):
    ping = b"\x20\x80" + bytes(14) + b"\xff" * 8 + bytes(24)
    assert len(disks(Relay(peers, peers.lab(), reply=editing(TEXT_RESPONSE, lambda pdu: ping + pdu)).portal())) == 4


@pytest.mark.parametrize("answer", [b"CRC32C", b"Reject"])
def test_a_target_that_answers_with_data_digests(peers, answer):
    relay = Relay(peers, peers.lab(), reply=replacing(b"DataDigest=None", b"DataDigest=" + answer))
    assert "insists on data digests" in cli("list", relay.url(), status=1).stderr


def test_a_target_that_hangs_up_without_data_digests(peers):
    hang_up = lambda pdu: "cut" if b"DataDigest=None\0" in pdu else None
    relay = Relay(peers, peers.lab(), request=hang_up, reply=replacing(b"DataDigest=None", b"DataDigest=CRC32C"))
    assert "insists on data digests" in cli("list", relay.url(), status=1).stderr


def test_a_target_that_only_allows_data_digests_is_used_without(peers):
    tgt = peers.tgt((1,))
    tgt.admin("--op update --mode target --tid 1 --name DataDigest --value CRC32C")
    assert len(disks(tgt.url())) == 1


def test_other_refusals_are_not_blamed_on_digests(peers):
    refuse = lambda pdu: with_status(pdu, 0x0200) if b"DataDigest" in pdu else pdu
    relay = Relay(peers, peers.lab(), reply=refuse)
    assert "did not accept the login's parameters" in cli("list", relay.url(), status=1).stderr


def test_no_chap_name_is_made_up(peers):
    tgt = peers.tgt((1,))
    tgt.require_chap("alice", SECRET)
    relay = Relay(peers, tgt)
    assert "asks for a CHAP name" in cli("list", relay.url(), status=1).stderr
    assert sent(relay, LOGIN_REQUEST) and not any(b"CHAP_" in data for data in sent(relay, LOGIN_REQUEST))


def test_a_target_that_prefers_chap_is_entered_without(peers):
    relay = Relay(peers, peers.lab(), reply=replacing(b"AuthMethod=None", b"AuthMethod=CHAP"))
    assert len(disks(relay.url())) == 1


@pytest.mark.parametrize("later_login", [False, True])
def test_a_stalled_write_lands_on_tgt_unless_a_later_run_has_logged_in(peers, later_login):
    tgt = peers.tgt((1,))
    relay = Relay(peers, tgt, request=lambda pdu: "stall" if cdb_of(pdu)[0] == 0x5F else None)
    cli("reservation", "register", relay.url(), "--key", "abc", "--yes", "--timeout", "2", status=1)
    deliver = relay.resume()
    if later_login:
        cli("list", relay.url())
    deliver()
    assert len(cli_json("reservation", "show", tgt.url())["registrations"]) == (0 if later_login else 1)


def test_a_label_with_a_weak_id_does_not_follow_a_redirect_to_another_server(peers):
    front = peers.tgt((1,), host="127.0.0.3")

    front.redirect_to(peers.tgt((1,), host="127.0.0.2"))
    set_label(front.url(), "payroll")
    assert label_of(front.url()) == "payroll"
    front.redirect_to(peers.tgt((1,), host="127.0.0.2"))
    assert label_of(front.url()) == ""

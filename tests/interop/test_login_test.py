"""The login test, which tells one tgt behind two portals from two servers with the same ids."""

import itertools
import os

from support.peers import cli, disks, problems
from support.relay import LOGIN_REQUEST, NOP_OUT, SCSI_COMMAND, Relay, data_of, opcode_of


def logins(relay):
    """The ISID of each login that came through."""
    starts = [pdu for pdu in relay.requests if opcode_of(pdu) == LOGIN_REQUEST and b"InitiatorName=" in data_of(pdu)]
    return [pdu[8:14].hex() for pdu in starts]


def logged(name, *sources, **options):
    return [line for line in cli("list", "-v", *sources, **options).stderr.splitlines() if f"  {name}  " in line]


def test_a_portal_that_was_not_named_is_not_contacted(peers):
    named, other = Relay(peers, peers.tgt((1,))), Relay(peers, peers.tgt((1,)))
    cli("label", "set", other.url(), "payroll", "--store", "host")
    other.requests.clear()
    secret = {**os.environ, "LUNMARK_CHAP_USER": "user", "LUNMARK_CHAP_SECRET": "secret-secret"}
    assert len(disks(named.url(), env=secret)) == 1
    assert other.requests == [] and len(logins(named)) == 1


def test_every_login_and_the_result_are_logged(peers):
    tgt = peers.tgt((1,))
    first, second = Relay(peers, tgt), Relay(peers, tgt)
    lines = cli("list", "-v", first.url(), second.url()).stderr.splitlines()
    shown = [line.split("ISID ")[1][:12] for line in lines if "  Test login  " in line]
    assert sorted(shown) == sorted(logins(first)[1:] + logins(second)[1:]) and len(shown) == 5
    (result,) = [line for line in lines if "  Login test  " in line]
    assert result.endswith("Same server") and first.addresses[0] in result and second.addresses[0] in result


def test_its_isids_are_never_those_of_a_session(peers):
    tgt = peers.tgt((1,))
    relays = Relay(peers, tgt), Relay(peers, tgt)
    runs = []
    for _ in range(2):
        assert len(disks(*(relay.url() for relay in relays))) == 1
        runs.append(([logins(relay)[0] for relay in relays], {isid for relay in relays for isid in logins(relay)[1:]}))
        for relay in relays:
            relay.requests.clear()
    (sessions, tests), (later_sessions, later_tests) = runs
    assert sessions == later_sessions and tests and not tests & later_tests
    assert all(isid[:8] != sessions[0][:8] for isid in tests | later_tests)


def test_two_servers_are_shown_to_differ(peers):
    (result,) = logged("Login test", peers.tgt((1,)).url(), peers.tgt((1,)).url())
    assert "Different servers" in result


def test_a_connection_that_drops_proves_nothing(peers):
    """Each of the pings in turn is cut, on one side or both."""
    servers = peers.tgt((1,)), peers.tgt((1,))
    for cuts in ({1}, {2}, {3}, {4}, {3, 4}, range(1, 99)):
        pings = itertools.count(1)
        cut = lambda pdu: "cut" if opcode_of(pdu) == NOP_OUT and next(pings) in cuts else None
        sources = [Relay(peers, server, request=cut).url() for server in servers]
        (result,) = logged("Login test", *sources)
        assert "Could not tell" in result, cuts
        pings = itertools.count(1)
        assert [problems(volume) for volume in disks(*sources)] == [["duplicate-id"]] * 2, cuts


def test_one_server_behind_chap(peers):
    tgt = peers.tgt((1,), portals=2)
    tgt.require_chap("alice", "s3cret-s3cret")
    secret = {**os.environ, "LUNMARK_CHAP_USER": "alice", "LUNMARK_CHAP_SECRET": "s3cret-s3cret"}
    (volume,) = disks(tgt.url(1, 0), tgt.url(1, 1), env=secret)
    assert len(volume["paths"]) == 2


def test_many_portals_of_one_server_cost_one_test_each(peers):
    tgt = peers.tgt((1, 2, 3), portals=24)
    sources = [f"{tgt.portal(index)}/{tgt.target}" for index in range(24)]
    assert len(logged("Login test", *sources)) == 23
    assert [len(volume["paths"]) for volume in disks(*sources)] == [24] * 3


def test_a_portal_that_refuses_test_logins_costs_only_itself(peers):
    tgt = peers.tgt((1,), portals=3)

    def one_session_only(pdu):
        busy = any(opcode_of(earlier) == SCSI_COMMAND for earlier in limited.requests)
        return "cut" if busy and opcode_of(pdu) == LOGIN_REQUEST else None

    limited = Relay(peers, tgt, request=one_session_only)
    found = disks(limited.url(), *(tgt.url(1, index) for index in range(3)))
    assert sorted(len(volume["paths"]) for volume in found) == [1, 3]

"""Against Debian's tgtd."""

import os

from support.peers import BIN, cli, cli_json, disks, problems, run, volumes

SECRET = "s3cret-s3cret"


def chap(**values):
    return {**os.environ, **{f"LUNMARK_{key.upper()}": value for key, value in values.items()}}


def test_lists_luns_1_and_300(peers):
    tgt = peers.tgt()
    controller, first, second = volumes(tgt.portal())
    assert controller["device_type"] == 12
    assert first["wwid"] == "360000000000000000e00000000010001"
    assert second["wwid"] == "360000000000000000e0000000001012c"
    assert second["paths"][0]["source"] == tgt.url(300)
    assert [(d["association"], d["type"], d["code_set"], d["hex"]) for d in second["paths"][0]["designators"]] == [
        (0, 1, 2, b"IET     0001012c".ljust(36, b"\0").hex()),
        (0, 3, 1, "300000010000012c"),
        (0, 3, 1, "60000000000000000e0000000001012c"),
    ]
    assert second["label"]["state"] == "unsupported"
    assert problems(second) == []
    assert volumes(tgt.url(300))[0]["wwid"] == second["wwid"]


def test_labels_and_aliases_are_not_supported(peers):
    url = peers.tgt().url()
    for command in ("label get", "alias list", "identifier get"):
        result = cli(*command.split(), url)
        assert result.stdout == "" and "not supported" in result.stderr
    assert "not supported" in cli("label", "set", url, "x", status=1).stderr
    assert "not supported" in cli("alias", "set", url, "1", "--name", "iqn.a:b", status=1).stderr


def test_two_servers_stay_two_volumes(peers):
    first, second = peers.tgt((1,)), peers.tgt((1,))
    for sources in ((first.portal(), second.portal()), (first.url(), second.url())):
        assert [problems(volume) for volume in disks(*sources)] == [["duplicate-id"]] * 2


def test_two_portals_give_one_volume(peers, tmp_path):
    tgt = peers.tgt((1,), portals=2)
    snapshot = tmp_path / "snapshot.json"
    snapshot.write_text(cli("list", "--json", tgt.portal(0), tgt.portal(1)).stdout)
    for sources in ((tgt.portal(0), tgt.portal(1)), (tgt.url(1, 0), tgt.url(1, 1)), (snapshot,)):
        (volume,) = disks(*sources)
        assert len(volume["paths"]) == 2 and problems(volume) == []


def test_host_label_survives_a_restart_and_stays_off_the_twin(peers):
    tgt, twin = peers.tgt((1,), portals=2), peers.tgt((1,))
    cli("label", "set", tgt.url(), "mine", "--store", "auto")
    tgt.kill()
    tgt.start()
    label = disks(tgt.portal())[0]["label"]
    assert (label["state"], label["text"], label["store"]) == ("set", "mine", "host")
    assert cli("label", "get", twin.url()).stdout == ""
    both = {
        len(volume["paths"]): volume["label"]["text"] for volume in disks(tgt.portal(0), twin.portal(), tgt.portal(1))
    }
    assert both == {2: "mine", 1: ""}
    for kind in ("multipath", "udev"):
        text = cli("export", kind, tgt.portal(), twin.portal()).stdout
        assert "duplicate-id" in text and "mine" not in text
    cli("label", "set", tgt.url(1, portal=1), "renamed", "--store", "host")
    assert cli("label", "get", tgt.url()).stdout == "renamed\n"
    cli("label", "clear", tgt.url())
    assert cli("label", "get", tgt.url(1, portal=1)).stdout == ""


def test_reservations_fall_back_to_keys(peers):
    url = peers.tgt().url()
    assert "SPEC_I_PT" in cli("reservation", "register", url, "iqn.a:b", "--key", "1", "--yes", status=1).stderr
    assert "--yes" in cli("reservation", "register", url, "--key", "abc", status=1).stderr
    cli("reservation", "register", url, "--key", "abc", "--yes")
    state = cli_json("reservation", "show", url)
    assert not state["full_status"]
    assert [(each["key"], each["initiator"]) for each in state["registrations"]] == [("0x0000000000000abc", None)]


def test_chap_right_wrong_and_mutual(peers, tmp_path):
    tgt = peers.tgt()
    tgt.require_chap("alice", SECRET)
    tgt.admin("--op new --mode account --user array --password array-s3cret")
    tgt.admin("--op bind --mode account --tid 1 --user array --outgoing")
    assert "asks for a CHAP name" in cli("list", tgt.portal(), status=1).stderr
    wrong = cli("list", "--json", "-v", tgt.portal(), env=chap(chap_user="alice", chap_secret="bad-s3cret"), status=1)
    assert "Authentication" in wrong.stderr and "s3cret" not in wrong.stdout + wrong.stderr
    assert len(disks(tgt.portal(), env=chap(chap_user="alice", chap_secret=SECRET))) == 2

    file = tmp_path / "chap"
    mutual = f"chap_user = alice\nchap_secret = {SECRET}\nchap_target_user = array\nchap_target_secret = "
    file.write_text(mutual + "array-s3cret\n")
    right = cli("label", "set", tgt.url(), "x", "--store", "host", "-v", "--chap-file", file)
    assert "s3cret" not in right.stdout + right.stderr
    assert not any(b"s3cret" in stored.read_bytes() for stored in (tmp_path / "data/lunmark").iterdir())
    file.write_text(mutual + "impostor-s3cret\n")
    assert "did not prove" in cli("list", tgt.url(), "--chap-file", file, status=1).stderr


def test_discovery_has_credentials_of_its_own(peers):
    tgt = peers.tgt()
    tgt.admin(f"--op new --mode account --user seeker --password {SECRET}")
    tgt.admin("--op bind --mode account --user seeker")
    assert "for discovery" in cli("list", tgt.portal(), status=1).stderr
    assert len(disks(tgt.portal(), env=chap(discovery_chap_user="seeker", discovery_chap_secret=SECRET))) == 2


def test_window_keeps_secrets_in_a_real_keyring(tmp_path):
    script = (
        "echo -n pass | gnome-keyring-daemon --foreground --unlock --components=secrets >/dev/null 2>&1 & keyring=$!\n"
        "until dbus-send --print-reply --dest=org.freedesktop.DBus / org.freedesktop.DBus.GetNameOwner"
        " string:org.freedesktop.secrets >/dev/null 2>&1; do sleep 0.1; done\n"
        '"$0" SourceWindowTest addsAPortalWithChapAndStoresNoSecretInAFile; status=$?; kill $keyring; exit $status'
    )
    home = {"HOME": str(tmp_path), "XDG_RUNTIME_DIR": str(tmp_path), "XDG_CURRENT_DESKTOP": "GNOME"}
    environment = {**os.environ, **home, "LUNMARK_TEST_KEYCHAIN": "1"}
    result = run("dbus-run-session", "sh", "-c", script, BIN / "window_tests", env=environment)
    assert "PASS   : SourceWindowTest::addsAPortal" in result.stdout


def test_access_lists_name_the_initiator(peers):
    tgt = peers.tgt()
    tgt.admin("--op unbind --mode target --tid 1 -I ALL")
    tgt.admin("--op bind --mode target --tid 1 -Q iqn.2026-12.example.test:admitted")
    for source in (tgt.portal(), tgt.url()):
        message = cli("list", source, "--initiator-name", "iqn.2026-12.example.test:me", status=1).stderr
        assert "iqn.2026-12.example.test:me" in message and "access list" in message
    assert len(disks(tgt.url(), "--initiator-name", "iqn.2026-12.example.test:admitted")) == 1


def test_follows_redirects_to_a_limit(peers):
    front, back = peers.tgt((1,), host="127.0.0.3"), peers.tgt((300,), host="127.0.0.2")
    front.redirect_to(back)
    assert disks(front.url(300))[0]["wwid"].endswith("012c")
    back.redirect_to(front)
    assert "redirected more than 4 times" in cli("list", front.url(300), status=1).stderr


def test_a_silent_portal_fails_alone(peers):
    silent = peers.silent_portal()
    result = cli_json("list", "--timeout", "2", silent, peers.tgt().portal(), status=3)
    assert len(result["volumes"]) == 3
    (error,) = result["errors"]
    assert error["source"] == silent and "Timed out" in error["message"]

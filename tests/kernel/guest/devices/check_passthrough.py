"""The lab's LUN 1 as /dev/sg0, against sg3_utils."""

from support.peers import cli, cli_json, run

NODE = "/dev/sg0"


def test_sg_ident_and_lunmark_read_each_others_labels():
    cli("label", "set", NODE, "Données 数据库 🗄")
    assert run("sg_ident", "--itype=2", "--raw", NODE).stdout == "Données 数据库 🗄\0"
    run("sg_ident", "--set", "--itype=2", NODE, input=b"set by sg_ident\0")
    assert cli("label", "get", "/dev/sda").stdout == "set by sg_ident\n"
    cli("identifier", "set", NODE, "1234", "--yes")
    assert run("sg_ident", "--itype=0", "--raw", NODE).stdout == "1234"


def test_an_alias_reads_back_with_sg_raw(tmp_path):
    cli("alias", "set", NODE, "7", "--name", "iqn.a:b", "--address", "192.0.2.1")
    run("sg_raw", "-r", "256", "-o", tmp_path / "list", NODE, *"a3 0b 00 00 00 00 00 00 01 00 00 00".split())
    expected = "00000028 00000001 0000000000000007 05000001 00000014 69716e2e613a6200 c0000201 00000cbc 00000006"
    assert (tmp_path / "list").read_bytes()[:44] == bytes.fromhex(expected)
    cli("alias", "remove", NODE, "7")
    assert cli_json("alias", "list", NODE)["aliases"] == []

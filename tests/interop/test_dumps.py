"""Dumps as people paste them, made by the real od, xxd and hexdump."""

import random

import pytest

from support.peers import ROOT, cli, cli_json, run

LAYOUTS = """od -Ax -tx1
od -Ax -tx1z
od -Ad -tx1 -v
od -tx1z -v -w8
od -tx1
od -An -tx1 -v
od -An -tx1z -v
od -b -v
od -tx1 -tc -v
xxd
xxd -a
xxd -g1
xxd -u -c8
xxd -g4 -c32
xxd -d
xxd -p
xxd -i
hexdump -C
hexdump -Cv
hexdump -b -v"""
PAGE = bytes.fromhex("0083 0024 01030010 600c0ff0001a2b3c4d5e6f7001000000 01140004 00000001 01150004 00000000")
ID = "naa.600c0ff0001a2b3c4d5e6f7001000000"


def dump(command, data):
    return run(*command.split(), input=data).stdout


def decoded(text, kind="vpd83", status=0):
    done = cli("decode", kind, "-", input=text.encode(), status=status)
    return done.stdout if status == 0 else done.stderr


def random_value(generator):
    """With what misleads a parser: repeated lines, blanks, bars, and text that looks like hex."""
    alphabets = (bytes(range(256)), b"\0", b"0123456789abcdef ", b"| <>*#.:\0a")
    parts = [bytes(generator.choices(generator.choice(alphabets), k=generator.randrange(60))) for _ in range(4)]
    return b"".join(parts)


@pytest.mark.parametrize("command", LAYOUTS.splitlines())
def test_random_bytes_come_back(command):
    generator = random.Random(command)
    for _ in range(12):
        value = random_value(generator)
        page = bytes([0, 0x83, 0, len(value) + 4, 1, 0, 0, len(value)]) + value
        text = dump(command, page)
        result = cli_json("decode", "vpd83", "-", input=text.encode())
        assert result["designators"][0]["hex"] == value.hex(), text
        assert "malformed-page" not in [finding["code"] for finding in result["findings"]], text


@pytest.mark.parametrize("command", ["hexdump -C", "xxd", "od -Ax -tx1", "od -An -tx1", "xxd -p"])
@pytest.mark.parametrize(
    "around",
    [
        lambda text: f"root@db1:~# dump /sys/block/sdb/device/vpd_pg83\n{text}root@db1:~# \n",
        lambda text: f"Device Identification VPD page:\n```\n{text}```\nThanks, 2 of us saw it",
        lambda text: "".join(f"> > {line}\r\n" for line in text.splitlines()),
        lambda text: "".join(f"[  12.345678] sd 1:0:0:1: page: {line}\n" for line in text.splitlines()),
        lambda text: text.replace(" ", "\u00a0"),
    ],
)
def test_titles_prompts_and_quoting(command, around):
    assert ID in decoded(around(dump(command, PAGE)), "auto")


def rows(form, separator=" "):
    return "".join(form.format(at, PAGE[at : at + 16].hex(separator)) + "\n" for at in range(0, len(PAGE), 16))


@pytest.mark.parametrize(
    "text",
    [
        rows("{:04x}  {}"),
        rows("{:02x} {}"),
        rows("{:d}:\t{}"),
        rows("0x{:04X} | {} |", ":"),
        rows(" {:02x}     {}    ?? redacted"),
        "Offset(h) 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n\n" + rows("{:08X}  {}"),
        "      0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f  0123456789abcdef\n" + rows("{:04x}: {}"),
        "# a comment with 00 01 02 03\n" + PAGE.hex(",") + " # another",
        " ".join(f"{byte:x}" for byte in PAGE),
        " ".join(f"{byte:02X}h" for byte in PAGE),
        "b'" + "".join(f"\\x{byte:02x}" for byte in PAGE) + "'",
        "    inquiry cdb: [12 01 83 00 fc 00]\n" + rows("{1}"),
        rows("[   12.000345] {1}"),
        PAGE.hex(),
        PAGE.hex("-"),
        PAGE.hex("\n"),
    ],
)
def test_other_forms(text):
    assert ID in decoded(text) and "malformed" not in decoded(text)


def test_what_is_ambiguous_or_damaged_is_refused():
    lines = dump("hexdump -C", PAGE).splitlines(keepends=True)
    refusals = [
        (dump("hexdump", PAGE), "order is uncertain"),
        (dump("od -x", PAGE), "order is uncertain"),
        (dump("od -An -tx2", PAGE), "order is uncertain"),
        ("0x7fffffffe040: 0x24008300 0x10000301 0xf00f0c60 0x3c2b1a00", "order is uncertain"),
        (" ".join(lines).replace("\n", ""), "line ends been lost"),
        ("Invalid sense data: 0x5 0x24 0x0", "not valid"),
        (dump("xxd -e", PAGE), "order is uncertain"),
        (dump("od -tu1", PAGE), "not a byte in hex"),
        (dump("od -An -tx1", PAGE + bytes(64) + PAGE), "how many lines the * stands for"),
        (dump("od -tx1", bytes(64) + b"\1"), "several bases"),
        ("".join(lines[1:]), "beginning is missing"),
        (lines[0] + "".join(lines[2:]), "Is a line missing"),
        ("".join(lines * 2), "second dump"),
        (lines[0] + "*\n7fffffff0\n", "limit"),
        ("00 83\n0g", "Line 2"),
        ("00 83 00 04\nPage 80h:\n00 80 00 00", "Line 2 is not hex"),
        ("nothing here", "no bytes"),
    ]
    for text, reason in refusals:
        assert reason in decoded(text, status=1), text


@pytest.mark.parametrize(
    "text",
    [
        "0x5 0x25 0x0",
        "5/25/00",
        'Cmd 0x28 to dev "naa.600c0ff0" failed H:0x0 D:0x2 P:0x0 Valid sense data: 0x5 0x25 0x0. Act:NONE',
        "sd 1:0:0:1: [sdb] tag#0 Sense Key : 0x5 [current]\nsd 1:0:0:1: [sdb] tag#0 ASC=0x25 ASCQ=0x0",
        "Raw sense data: 70 00 05 00 00 00 00 0a 00 00 00 00 25 00",
    ],
)
def test_sense_as_logs_give_it(text):
    assert "Logical unit not supported" in decoded(text, "auto")


def test_a_second_page_is_not_passed_over_in_silence():
    assert "6 bytes after the end" in decoded("00 80 00 02 31 32\n\n00 80 00 02 35 36", "vpd80")


def test_binary_pages_are_not_taken_for_text():
    for data, kind in ((PAGE, "vpd83"), (b"\0\x80\0\x08Z1A2B3C4", "vpd80"), (b"\x70\0\x05\0" + bytes(14), "sense")):
        assert cli_json("decode", "auto", "-", input=data)["kind"] == kind
    for encoding in ("utf-16", "utf-16-le", "utf-16-be"):
        assert ID in cli("decode", "auto", "-", input=PAGE.hex(" ").encode(encoding)).stdout


def test_the_kind_of_each_captured_reply_is_worked_out():
    files = sorted((ROOT.parent / "shared/pages").rglob("*.hex"))
    if not files:
        pytest.skip("the captured pages are not in ../shared/pages")
    for file in files:
        kind = {"inq": "inquiry", "sense": "sense", "vpd00": "vpd00", "vpd80": "vpd80"}.get(
            file.name.split("_")[0], "vpd83"
        )
        binary = bytes.fromhex(" ".join(line.split("#")[0] for line in file.read_text().splitlines()))
        assert cli_json("decode", "auto", file) == cli_json("decode", kind, "-", input=binary), file

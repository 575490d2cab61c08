"""Importing what a site already has. The layouts follow the vendors' own; names and ids are made up."""

import pytest

from support.peers import cli, disks, set_label

A, B = "6005076801820A1B2C00000000000023", "6005076801820A1B2C00000000000024"
ONTAP = b"aB3dE+Gh1jK?".hex()
PURE = "A1B2C3D4E5F60718000112AB"


@pytest.fixture
def imported(sysfs, tmp_path):
    products = {
        A: "IBM 2145",
        B: "IBM 2145",
        "600a0980" + ONTAP: "NETAPP LUN",
        "624a9370" + PURE: "PURE FlashArray",
        "6005076307ffc5e3000000000000805c": "IBM 2107900",
    }
    for lun, (naa, product) in enumerate(products.items()):
        sysfs.disk(f"1:0:0:{lun}", naa, product=product, serial=f"S{lun}")

    def run_import(text, *options, status=0):
        (tmp_path / "listing").write_bytes(text if isinstance(text, bytes) else text.encode())
        done = cli("label", "import", tmp_path / "listing", sysfs.source, "--store", "host", *options, status=status)
        labels = {
            lun: volume["label"]["text"] for lun, volume in enumerate(disks(sysfs.source)) if volume["label"]["text"]
        }
        return done.stderr if status == 1 and not labels else labels

    return run_import


BOTH = {0: "ora_data01", 1: "ora_log"}
LISTINGS = {
    "lsvdisk": (f"id,name,IO_group_name,FC_id,vdisk_UID\n0,ora_data01,io_grp0,,{A}\n1,ora_log,io_grp0,,{B}\n", BOTH),
    "lsvdisk with colons": (f"id:name:FC_id:vdisk_UID\n0:ora_data01::{A}\n1:ora_log::{B}\n", BOTH),
    "lsvdisk aligned": (
        f"svc:admin>lsvdisk\nid name       FC_id FC_name vdisk_UID{' ' * 24}copy_count\n"
        f"0  ora_data01               {A} 1\n1  ora_log    3     fcmap3  {B} 1\nsvc:admin>\n",
        BOTH,
    ),
    "RVTools": (
        "Host;Datastore;Disk;Display name\n"
        + "".join(f"esx{host};ora_data01;naa.{A.lower()};IBM Disk (naa.{A.lower()})\n" for host in (1, 2))
        + "esx1;;mpx.vmhba0:C0:T0:L0;Local CD-ROM\n",
        {0: "ora_data01"},
    ),
    "showvv": (
        f" Id Name       -------------VV_WWN------------- VSize\n  7 ora_data01 {A}  1024\n108 ora_log    {B}    64\n"
        f"{'-' * 54}\n  2 total{' ' * 41}1088\n",
        BOTH,
    ),
    "ONTAP, wrapped": (
        f"vserver path         serial-hex\n------- ------------ {'-' * 24}\nsvm1    /vol/ora_data01/lun1\n"
        f"{' ' * 21}{ONTAP}\n1 entries were displayed.\n",
        {2: "/vol/ora_data01/lun1"},
    ),
    "ONTAP's serial": (
        "vserver path      serial\n------- --------- ------------\nsvm1    /vol/a/l1 aB3dE+Gh1jK?\n",
        {2: "/vol/a/l1"},
    ),
    "purevol": (f"Name,Size,Source,Created,Serial\nvg/db 1,1T,,2026-01-02 03:04:05 UTC,{PURE}\n", {3: "vg/db 1"}),
    "upadmin": (
        f"{'-' * 90}\n Vlun ID  Disk      Name                 Lun WWN{' ' * 15}Array Name  Dev Lun ID\n"
        f"    0     sdb    ora_data01  {A}  Huawei.A        170\n"
        f"    1     sdc     ora_log    {B}  Huawei.A        171\n{'-' * 90}\n",
        BOTH,
    ),
    "two header lines": (
        f"Volume           Status    UID\nNo.   Name\n----- ---------- --------- {'-' * 32}\n"
        f"    0 ora data 1 Available {A}\n",
        {0: "ora data 1"},
    ),
    "lsfbvol": (
        "Date/Time: December 20, 2026 DS: IBM.2107-75DL241\nName       ID   accstate\n========================\nora_data01 805C Online\n",
        {4: "ora_data01"},
    ),
    "wide characters": (f"Name       Pool  WWN\n数据库卷一 p1    {A}\nvb         p2    {B}\n", {0: "数据库卷一", 1: "vb"}),
    "Markdown": (f"| FriendlyName | UniqueId |\n|---|---|\n| ora_data01 | {A} |\n| N/A | {B} |\n", {0: "ora_data01"}),
    "boxed": (
        f"+------+-----+\n| Name | WWN |\n+------+-----+\n| ora_data01 | {A} |\n+------+-----+\n",
        {0: "ora_data01"},
    ),
    "names with blanks": (
        f"Volume Name     WWN\nmail archive 1  {A}\nlog             {B}\n",
        {0: "mail archive 1", 1: "log"},
    ),
    "multipath.conf": (
        f'blacklist {{\n wwid 3{B}\n}}\nmultipaths {{\n multipath {{\n  alias "ora_data01" # x\n  wwid 3{A.lower()}\n }}\n'
        f"# multipath {{\n#  wwid 3{B}\n#  alias old\n# }}\n}}\n",
        {0: "ora_data01"},
    ),
    "bindings with CR": (f"# alias wwid\rora_data01 3{A}\r", {0: "ora_data01"}),
    "coloured": (f"\x1b[1mName        WWN\x1b[0m\nora_data01  {A}\n", {0: "ora_data01"}),
    "bindings": (
        f"# Multipath bindings, Version : 1.0\nmpatha 3{B.lower()}\nora_data01 3{A.lower()}\n",
        {0: "ora_data01"},
    ),
}


@pytest.mark.parametrize("name", LISTINGS)
def test_a_listing_as_it_comes(imported, name):
    text, expected = LISTINGS[name]
    assert imported(text) == expected


def test_our_own_drop_in_gives_the_labels_back(imported, sysfs, monkeypatch, tmp_path):
    set_label(f"{sysfs.source}#1:0:0:1", "Données 2026")
    drop_in = cli("export", "multipath", sysfs.source).stdout
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "colleague"))
    assert imported(drop_in) == {1: "Données 2026"}


def test_what_is_unclear_is_asked_and_can_be_answered(imported):
    assert "Its columns are: owner, uid" in imported(f"owner,uid\nmail,{A}\n", status=1)
    assert "no column “nom”" in imported(f"name,uid\nmail,{A}\n", "--label-column", "nom", status=1)
    copies = f"name,source,target\nmail,{A},{B}\n"
    assert "both hold ids, of different volumes" in imported(copies, status=1)
    assert "both hold ids" in imported(f"name,copy,source\nmail,{A[:-2]}99,{B}\n", status=1)
    assert "No volume has this id" in imported(f"Name,WWN,Parent WWN\nsnap,{A[:-2]}99,{B}\n", status=1)
    assert "Row 4 starts another table" in imported(f"Name,Pool,WWN\na,p,{A}\n\nPool,Name,WWN\np,b,{B}\n", status=1)
    assert "Line 3 is not lined up" in imported(
        f"Name     Pool  WWN\na        p1    {A}\nmy long volume p2 {B}\n", status=1
    )
    assert "another label" in imported(f"name,uid\na,{A}\nb,{A}\n", status=1)
    assert "scientific notation" in imported("name,uid\na,6.00508E+31\n", status=1)
    russian = f"name,uid\nПочта,{A}\n".encode("cp1251")
    assert "Name its encoding" in imported(russian, status=1)
    assert "not an encoding" in imported(russian, "--encoding", "klingon", status=1)
    assert "Line 2 is not text in UTF-8" in imported(russian, "--encoding", "UTF-8", status=1)

    assert imported(copies, "--id-column", "TARGET") == {1: "mail"}
    assert imported(russian, "--encoding", "windows-1251")[0] == "Почта"
    assert imported(f"{A},x,no header\n", "--label-column", "3")[0] == "no header"
    assert (
        imported("device,owner\n/dev/sdbaac,by device\n", "--id-column", "1", "--label-column", "2")[2] == "by device"
    )

"""Hosts as the collector prints them, written out from docs/formats.md, and an ssh that plays them back."""

from pathlib import Path

NAA = "600a098038303053453f46304572"


def wwid(number: int) -> str:
    return f"3{NAA}{number:04x}"


def recording(
    host: str, maps: dict[int, str], mounts: dict[int, str] | None = None, boot: str = "", lun_of: int | None = None
) -> str:
    """`maps` has the name of each volume's map, by the volume's number. That is its LUN too, except for `lun_of`."""
    records = {"text /proc/sys/kernel/hostname": host, "text /proc/sys/kernel/random/boot_id": boot or f"boot-{host}"}
    for number, name in maps.items():
        records[f"text /sys/block/dm-{number}/dm/name"] = name
        records[f"text /sys/block/dm-{number}/dm/uuid"] = f"mpath-{wwid(number)}"
        records[f"link /sys/dev/block/253:{number}"] = f"/sys/devices/virtual/block/dm-{number}"
        letters = "".join(chr(97 + int(digit)) for digit in str(number))
        for adapter in (1, 2):
            device = f"/sys/class/scsi_device/{adapter}:0:0:{0 if number == lun_of else number}/device"
            disk = f"{device}/block/sd{chr(96 + adapter)}{letters}"
            about = {"vendor": "EXAMPLE", "model": "Array", "type": "0", "state": "running"}
            records |= {f"text {device}/{key}": value for key, value in about.items()}
            records[f"hex {device}/vpd_pg83"] = f"00 83 00 14 01 03 00 10 {wwid(number)[1:]}"
            records |= {f"text {disk}/size": "2097152", f"text {disk}/holders/dm-{number}": ""}
    table = [f"3{n} 1 253:{n} / {point} rw - xfs /dev/dm-{n} rw" for n, point in (mounts or {}).items()]
    records["text /proc/self/mountinfo"] = "\n ".join(["1 0 0:20 / /run rw - tmpfs run rw", *table])
    return "\nlunmark-host 1\n" + "".join(f"{key}\n {value}\n" for key, value in records.items()) + "lunmark-end\n"


class PlayedHosts:
    """Stands in for ssh. Each host is a shell script that gets the remote command, and no connection is made."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory
        directory.mkdir()
        self.command = directory / "ssh"
        self.command.write_text(
            '#!/bin/sh\necho "$@" >>"${0%/*}/calls"\nuntil [ "$1" = -- ]; do shift; done\nexec sh "${0%/*}/$2" "$3"\n'
        )
        self.command.chmod(0o755)

    def add_script(self, name: str, script: str) -> str:
        (self.directory / name).write_text(script)
        return f"ssh://{name}"

    def add(self, name: str, text: str, serve: str = "") -> str:
        """`serve` is the script that runs in place of lunmark-cli, which is then said to be installed."""
        file = self.directory / f"{name}.lunmark"
        file.write_text(text.replace("lunmark-end", "has lunmark-cli\nlunmark-end") if serve else text)
        return self.add_script(name, f'case $1 in *"sh -s") cat "{file}" ;; *) {serve or ":"} ;; esac')

    def calls(self) -> list[str]:
        file = self.directory / "calls"
        return file.read_text().splitlines() if file.exists() else []

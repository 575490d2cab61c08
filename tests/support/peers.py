"""Runs Lunmark's programs and their peers. Servers listen on loopback only."""

import json
import os
import socket
import subprocess
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("LUNMARK_BIN", ROOT / "build/bin"))
CLI = str(BIN / "lunmark-cli")
LAB_TARGET = "iqn.2026-12.example.lunmark:lab"
TGT_TARGET = "iqn.2026-12.example.test:tgt"

Argument = str | bytes | Path
Json = dict[str, Any]
Found = TypeVar("Found")


def run(*command: Argument, status: int | None = 0, **options: Any) -> subprocess.CompletedProcess[str]:
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    done = subprocess.run(command, capture_output=True, timeout=300, **options)
    result = subprocess.CompletedProcess(
        command, done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace")
    )
    assert status in (None, result.returncode), result
    return result


def cli(*arguments: Argument, status: int | None = 0, **options: Any) -> subprocess.CompletedProcess[str]:
    return run(CLI, *arguments, status=status, **options)


def cli_json(*arguments: Argument, status: int | None = 0, **options: Any) -> Json:
    return json.loads(cli(*arguments, "--json", status=status, **options).stdout)


def volumes(*arguments: Argument, **options: Any) -> list[Json]:
    return cli_json("list", *arguments, **options)["volumes"]


def disks(*arguments: Argument, **options: Any) -> list[Json]:
    return [volume for volume in volumes(*arguments, **options) if volume["device_type"] == 0]


def problems(volume: Json) -> list[str]:
    return [finding["code"] for finding in volume["findings"] if finding["severity"] != "note"]


def label_of(*arguments: Argument) -> str:
    """Empty where there is none, or where it cannot be read."""
    return cli("label", "get", *arguments, status=None).stdout.removesuffix("\n")


def set_label(source: Argument, text: str, *options: str) -> None:
    cli("label", "set", source, text, "--store", "auto", *options)


def wait_until(condition: Callable[[], Found | None], seconds: float = 60) -> Found:
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
    return found


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


class Server:
    process: subprocess.Popen[bytes]
    addresses: list[str]
    target: str

    def kill(self) -> None:
        self.process.kill()
        self.process.communicate()

    def portal(self, index: int = 0) -> str:
        return f"iscsi://{self.addresses[index]}"

    def url(self, lun: int = 1, portal: int = 0) -> str:
        return f"{self.portal(portal)}/{self.target}/{lun}"


class Lab(Server):
    target = LAB_TARGET

    def __init__(self, state: Path, options: tuple[str, ...], hosts: tuple[str, ...]) -> None:
        self.state = state
        self.addresses = [f"{host}:0" for host in hosts]
        self.start(*options)

    def start(self, *options: str) -> None:
        listen = [word for address in self.addresses for word in ("--listen", address)]
        command = [BIN / "lunmark-lab", "--until-eof", "--state", self.state, *listen, *options]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.process.stdout
        self.addresses = self.process.stdout.readline().decode().split()[1:]
        assert self.addresses, "lunmark-lab did not start"


class Tgt(Server):
    """Debian's tgtd, with its default ids."""

    target = TGT_TARGET

    def __init__(self, control: Path, luns: tuple[int, ...], hosts: tuple[str, ...]) -> None:
        self.environment = {**os.environ, "TGT_IPC_SOCKET": str(control)}
        self.addresses = [f"{host}:{free_port()}" for host in hosts]
        self.luns = luns
        self.start()

    def start(self) -> None:
        command = ["/usr/sbin/tgtd", "-f", "-C", "1", "--iscsi", f"portal={self.addresses[0]}"]
        self.process = subprocess.Popen(command, env=self.environment, stderr=subprocess.DEVNULL)
        wait_until(lambda: self.admin("--op show --mode target", status=None).returncode == 0)
        for address in self.addresses[1:]:
            self.admin(f"--op new --mode portal --param portal={address}")
        self.add_target(1, self.target, self.luns)

    def add_target(self, number: int, name: str, luns: tuple[int, ...]) -> None:
        self.admin(f"--op new --mode target --tid {number} -T {name}")
        for lun in luns:
            self.admin(f"--op new --mode logicalunit --tid {number} --lun {lun} --bstype null -b /dev/null")
        self.admin(f"--op bind --mode target --tid {number} -I ALL")

    def set_lun(self, lun: int, size: int, scsi_id: str = "") -> None:
        """Puts a new volume at a LUN of the first target. `scsi_id` makes its ids and serial number."""
        self.remove_lun(lun)
        image = Path(f"{self.environment['TGT_IPC_SOCKET']}-{lun}-{size}.img")
        image.touch()
        os.truncate(image, size)
        self.admin(f"--op new --mode logicalunit --tid 1 --lun {lun} -b {image}")
        if scsi_id:
            self.admin(
                f"--op update --mode logicalunit --tid 1 --lun {lun} --params scsi_id={scsi_id},scsi_sn={scsi_id}"
            )

    def remove_lun(self, lun: int) -> None:
        self.admin(f"--op delete --mode logicalunit --tid 1 --lun {lun}", status=None)

    def redirect_to(self, other: Server, reason: str = "Temporary") -> None:
        for name, value in zip(("Address", "Port", "Reason"), (*other.addresses[0].split(":"), reason)):
            self.admin(f"--op update --mode target --tid 1 --name Redirect{name} --value {value}")

    def require_chap(self, user: str, secret: str) -> None:
        self.admin(f"--op new --mode account --user {user} --password {secret}")
        self.admin(f"--op bind --mode account --tid 1 --user {user}")

    def admin(self, words: str, status: int | None = 0) -> subprocess.CompletedProcess[str]:
        return run("/usr/sbin/tgtadm", "-C", "1", "--lld", "iscsi", *words.split(), status=status, env=self.environment)


class Istgt(Server):
    """Debian's istgt with LUN 0, and the ids that it gives on every server."""

    target = "iqn.2026-12.example.test:istgt"

    def __init__(self, directory: Path, portals: int) -> None:
        directory.mkdir()
        self.addresses = [f"127.0.0.1:{free_port()}" for _ in range(portals)]
        with (directory / "disk").open("wb") as disk:
            disk.truncate(16 << 20)
        (directory / "auth.conf").touch()
        portal_lines = "\n".join(f"Portal DA{number} {address}" for number, address in enumerate(self.addresses, 1))
        (directory / "istgt.conf").write_text(
            f"""[Global]
            NodeBase iqn.2026-12.example.test
            PidFile {directory}/pid
            AuthFile {directory}/auth.conf
            MediaDirectory {directory}
            DiscoveryAuthMethod None
            [UnitControl]
            AuthMethod None
            [PortalGroup1]
            {portal_lines}
            [InitiatorGroup1]
            InitiatorName ALL
            Netmask 127.0.0.0/8
            [LogicalUnit1]
            TargetName istgt
            Mapping PortalGroup1 InitiatorGroup1
            AuthMethod None
            UnitType Disk
            LUN0 Storage {directory}/disk Auto
            """.replace(
                "\n            ", "\n"
            )
        )
        command = ["/usr/sbin/istgt", "-D", "-c", directory / "istgt.conf"]
        self.process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        wait_until(lambda: run("iscsi-inq", self.url(0), status=None).returncode == 0)


class Peers(ExitStack):
    """Starts servers, and kills them on exit."""

    def __init__(self, directory: Path) -> None:
        super().__init__()
        self.directory = directory
        self.count = 0

    def _scratch(self) -> Path:
        self.count += 1
        return self.directory / f"p{self.count}"

    def lab(self, *options: str, hosts: tuple[str, ...] = ("127.0.0.1",)) -> Lab:
        lab = Lab(self._scratch(), options, hosts)
        self.callback(lab.kill)
        return lab

    def tgt(self, luns: tuple[int, ...] = (1, 300), portals: int = 1, host: str = "127.0.0.1") -> Tgt:
        tgt = Tgt(self._scratch(), luns, (host,) * portals)
        self.callback(tgt.kill)
        return tgt

    def istgt(self, portals: int = 1) -> Istgt:
        istgt = Istgt(self._scratch(), portals)
        self.callback(istgt.kill)
        return istgt

    def silent_portal(self) -> str:
        server = self.enter_context(socket.create_server(("127.0.0.1", 0)))
        return f"iscsi://127.0.0.1:{server.getsockname()[1]}"

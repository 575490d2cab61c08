"""OpenSSH's own server on loopback, with keys made for the test."""

import os
import shlex
import subprocess
from contextlib import ExitStack
from pathlib import Path

from support.peers import free_port, run, wait_until


class Sshd(ExitStack):
    def __init__(self, directory: Path, path: str = "/usr/bin:/bin") -> None:
        """`path` is the PATH of those who log in."""
        super().__init__()
        self.directory = directory
        self.port = free_port()
        directory.mkdir(mode=0o755)
        for key in ("host_key", "user_key", "other_key"):
            run("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", directory / key)
        self.trust("host_key")
        self.configure_client()
        if os.geteuid() == 0:
            Path("/run/sshd").mkdir(exist_ok=True)
        settings = {
            "ListenAddress": f"127.0.0.1:{self.port}",
            "HostKey": directory / "host_key",
            "AuthorizedKeysFile": directory / "user_key.pub",
            "StrictModes": "no",
            "PidFile": "none",
            "KexAlgorithms": "curve25519-sha256",
            "SetEnv": f"PATH={path}",
        }
        (directory / "sshd_config").write_text("".join(f"{key} {value}\n" for key, value in settings.items()))
        log = directory / "log"
        process = subprocess.Popen(["/usr/sbin/sshd", "-D", "-f", directory / "sshd_config", "-E", log])
        self.callback(process.wait)
        self.callback(process.kill)
        wait_until(lambda: log.exists() and "listening" in log.read_text())
        self.command = shlex.join(["ssh", "-F", str(directory / "config")])

    def url(self, user: str = "") -> str:
        return f"ssh://{user}{'@' if user else ''}127.0.0.1:{self.port}"

    def trust(self, key: str | None) -> None:
        known = f"[127.0.0.1]:{self.port} {(self.directory / f'{key}.pub').read_text()}" if key else ""
        (self.directory / "known_hosts").write_text(known)

    def configure_client(self, key: str = "user_key", more: str = "") -> None:
        (self.directory / "config").write_text(
            f"IdentityFile {self.directory / key}\nIdentitiesOnly yes\nIdentityAgent none\n"
            f"UserKnownHostsFile {self.directory / 'known_hosts'}\nGlobalKnownHostsFile /dev/null\n{more}"
        )

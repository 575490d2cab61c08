"""An ordinary account to log in to. Inside the VM."""

from pathlib import Path

from support.peers import BIN

USER = "operator1"
AS_USER = ("setpriv", "--reuid=4321", "--regid=4321", "--clear-groups", "env", "XDG_DATA_HOME=/nonexistent")


def add_user(may_sudo: str = "") -> None:
    """`may_sudo` is the command of its sudoers entry."""
    if USER not in Path("/etc/passwd").read_text():
        with Path("/etc/passwd").open("a") as passwd:
            passwd.write(f"{USER}:*:4321:4321::/:/bin/sh\n")
    # The host's own may be closed to the user who runs the VM.
    rule = f"{USER} ALL=(root) NOPASSWD: {may_sudo}\n" if may_sudo else ""
    Path("/etc/sudoers").unlink(missing_ok=True)
    Path("/etc/sudoers").write_text(f"Defaults secure_path={BIN}:/usr/bin, !fqdn, !pam_acct_mgmt, !pam_session\n{rule}")

"""Runs its arguments as ssh, and cuts the connection once a SET IDENTIFYING INFORMATION has gone out."""

import os
import subprocess
import sys

ssh = subprocess.Popen(sys.argv[1:], stdin=subprocess.PIPE, bufsize=0)
assert ssh.stdin
while data := os.read(0, 65536):
    if b"\xa4\x06\0\0\0\0" in data:
        ssh.stdin.write(data)
        ssh.kill()
        sys.exit(255)
    ssh.stdin.write(data)
ssh.stdin.close()
sys.exit(ssh.wait())

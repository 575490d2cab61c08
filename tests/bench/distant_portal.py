"""A loopback portal that passes on another's replies a fixed time late, as a network would."""

import queue
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress

from support.peers import Peers


def in_background(work: Callable[[], None]) -> None:
    def until_closed() -> None:
        with suppress(OSError):
            work()

    threading.Thread(target=until_closed, daemon=True).start()


def pass_on(sender: socket.socket, receiver: socket.socket, delay: float, edit: Callable[[bytes], bytes]) -> None:
    waiting: queue.SimpleQueue[tuple[float, bytes]] = queue.SimpleQueue()

    def receive() -> None:
        with suppress(OSError):
            while data := sender.recv(1 << 16):
                waiting.put((time.monotonic() + delay, edit(data)))
        waiting.put((0, b""))

    def send() -> None:
        for due, data in iter(waiting.get, (0, b"")):
            if (early := due - time.monotonic()) > 0:
                time.sleep(early)
            receiver.sendall(data)
        receiver.shutdown(socket.SHUT_WR)

    receiver.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    in_background(receive)
    in_background(send)


def distant_portal(peers: Peers, address: str, delay: float) -> str:
    listener = peers.enter_context(socket.create_server(("127.0.0.1", 0)))
    own = f"127.0.0.1:{listener.getsockname()[1]}"
    assert len(own) == len(address)
    host, port = address.split(":")

    def accept() -> None:
        while True:
            client = listener.accept()[0]
            server = socket.create_connection((host, int(port)))
            pass_on(client, server, 0, bytes)
            # Discovery must lead back here.
            pass_on(server, client, delay, lambda data: data.replace(address.encode(), own.encode()))

    in_background(accept)
    return f"iscsi://{own}"

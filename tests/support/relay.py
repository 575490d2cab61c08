"""A loopback portal that stands in front of a real one, and can drop, delay or rewrite whole iSCSI PDUs."""

import select
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Literal

from support.peers import Peers, Server

NOP_OUT, SCSI_COMMAND, LOGIN_REQUEST, TEXT_REQUEST = 0x00, 0x01, 0x03, 0x04
SCSI_RESPONSE, LOGIN_RESPONSE, TEXT_RESPONSE, DATA_IN = 0x21, 0x23, 0x24, 0x25
INVALID_FIELD_IN_CDB = (5, 0x24, 0)

Action = Literal["cut", "stall"] | None
Sense = tuple[int, int, int]
Answer = bytes | Sense | None


def opcode_of(pdu: bytes) -> int:
    return pdu[0] & 0x3F


def cdb_of(pdu: bytes) -> bytes:
    """The CDB of a SCSI command. Any other PDU gives bytes that no command starts with."""
    return pdu[32:48] if opcode_of(pdu) == SCSI_COMMAND else b"\xff" * 16


def data_of(pdu: bytes) -> bytes:
    return pdu[48 + pdu[4] * 4 :][: int.from_bytes(pdu[5:8], "big")]


def with_data(pdu: bytes, data: bytes) -> bytes:
    """The PDU's header in front of another data segment."""
    return pdu[:4] + len(data).to_bytes(4, "big") + pdu[8:48] + data + bytes(-len(data) % 4)


def read_pdu(sender: socket.socket) -> bytes:
    header = sender.recv(48, socket.MSG_WAITALL)
    if len(header) < 48:
        raise ConnectionResetError
    rest = header[4] * 4 + (int.from_bytes(header[5:8], "big") + 3) // 4 * 4
    return header + (sender.recv(rest, socket.MSG_WAITALL) if rest else b"")


class Relay(Server):
    """Passes every connection on to one portal of `server`, until `peers` is closed. Digests must be off.

    `request(pdu)` may return "cut" to drop the connection, or "stall" to hold this PDU and all later connections.
    `answer(lun, cdb)` may return the data to put in place of the server's reply, or a (key, ASC, ASCQ).
    `reply(pdu)` returns the bytes to send in place of any PDU of the server's.
    `forward(pdu)` does the same for the initiator's. `requests` keeps those as they came.
    """

    def __init__(
        self,
        peers: Peers,
        server: Server,
        portal: int = 0,
        request: Callable[[bytes], Action] = lambda pdu: None,
        answer: Callable[[int, bytes], Answer] = lambda lun, cdb: None,
        reply: Callable[[bytes], bytes] = bytes,
        forward: Callable[[bytes], bytes] = bytes,
    ) -> None:
        host, port = server.addresses[portal].rsplit(":", 1)
        self.target = server.target
        self.request = request
        self.answer = answer
        self.reply = reply
        self.forward = forward
        self.requests: list[bytes] = []
        self.connections = 0
        self.stalled: tuple[socket.socket, bytes] | None = None
        self._behind = (host.strip("[]"), int(port))
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._sockets = [self._listener]
        self.addresses = [f"127.0.0.1:{self._listener.getsockname()[1]}"]
        peers.callback(self.kill)
        threading.Thread(target=self._accept, daemon=True).start()

    def kill(self) -> None:
        for each in list(self._sockets):
            with suppress(OSError):
                each.shutdown(socket.SHUT_RDWR)
            each.close()

    def recover(self) -> None:
        """Delivers the stalled PDU, as a path does when it comes back, and passes new connections on again.

        Returns once the server has answered that PDU, or has closed the connection it was on.
        """
        assert self.stalled, "nothing was stalled"
        server, pdu = self.stalled
        server.settimeout(60)
        with server, suppress(ConnectionError):
            server.sendall(pdu)
            while read_pdu(server)[16:20] != pdu[16:20]:
                pass
        self.stalled = None

    def resume(self) -> Callable[[], None]:
        """Passes new connections on again, but keeps the stalled PDU back. Calling the result delivers it."""
        held, self.stalled = self.stalled, None

        def deliver() -> None:
            self.stalled = held
            self.recover()

        return deliver

    def _keep(self, connection: socket.socket) -> socket.socket:
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._sockets.append(connection)
        return connection

    def _accept(self) -> None:
        with suppress(OSError):
            while True:
                client = self._keep(self._listener.accept()[0])
                self.connections += 1
                if not self.stalled:
                    threading.Thread(target=self._serve, args=(client,), daemon=True).start()

    def _serve(self, client: socket.socket) -> None:
        server = None
        # select raises ValueError for a socket that `kill` has closed.
        with suppress(OSError, ValueError):
            server = self._keep(socket.create_connection(self._behind))
            if self._pump(client, server) == "stall":
                return
        client.close()
        if server:
            server.close()

    def _pump(self, client: socket.socket, server: socket.socket) -> Action:
        commands: dict[bytes, bytes] = {}
        while True:
            sender = select.select([client, server], [], [])[0][0]
            pdu = read_pdu(sender)
            task_tag = pdu[16:20]
            if sender is server:
                command = commands.get(task_tag) if opcode_of(pdu) in (SCSI_RESPONSE, DATA_IN) else None
                client.sendall(self.reply(self._replace(pdu, command) if command else pdu))
                continue
            self.requests.append(pdu)
            if opcode_of(pdu) == SCSI_COMMAND:
                commands[task_tag] = pdu
            action = self.request(pdu)
            if action == "stall":
                self.stalled = (server, pdu)
            if action:
                return action
            server.sendall(self.forward(pdu))

    def _replace(self, reply: bytes, command: bytes) -> bytes:
        answer = self.answer(int.from_bytes(command[8:10], "big"), cdb_of(command))
        if answer is None:
            return reply
        header = bytearray(reply[:36] + bytes(12))
        if isinstance(answer, tuple):
            key, *codes = answer
            header[0:4] = [SCSI_RESPONSE, 0x80, 0, 0x02]
            header[20:24] = bytes(4)
            return with_data(bytes(header), bytes([0, 18, 0x70, 0, key, 0, 0, 0, 0, 10, *bytes(4), *codes, *bytes(4)]))
        wanted = int.from_bytes(command[20:24], "big")
        missing = max(wanted - len(answer), 0)
        header[0:4] = [DATA_IN, 0x83 if missing else 0x81, 0, 0]
        header[20:24] = b"\xff" * 4
        header[44:48] = missing.to_bytes(4, "big")
        return with_data(bytes(header), answer[:wanted])


def posing_as(
    peers: Peers, vendor: str, product: str, pages: dict[int, bytes], server: Server | None = None, portal: int = 0
) -> Relay:
    """A portal whose LUN 1 gives these VPD pages, {code: body}. Unless `server` does, it stores no labels."""
    bodies = {0: bytes(sorted({0, *pages})), **pages}

    def answer(lun: int, cdb: bytes) -> Answer:
        if cdb[0] != 0x12 or lun != 1:
            return None
        if not cdb[1] & 1:
            return bytes([0, 0, 6, 0x12, 31, 0, 0, 2]) + f"{vendor:8}{product:16}0001".encode()
        if cdb[2] not in bodies:
            return INVALID_FIELD_IN_CDB
        return bytes([0, cdb[2]]) + len(bodies[cdb[2]]).to_bytes(2, "big") + bodies[cdb[2]]

    return Relay(peers, server or peers.lab("--profile", "plain"), portal, answer=answer)

"""Small copies of /sys."""

from pathlib import Path

GIB = 1 << 30


def designator(value: str | bytes, kind: int = 3, association: int = 0) -> bytes:
    """Text is hex, and bytes are ASCII."""
    code_set, data = (1, bytes.fromhex(value)) if isinstance(value, str) else (2, value)
    return bytes([code_set, association << 4 | kind, 0, len(data)]) + data


def vpd(code: int, body: bytes) -> bytes:
    return bytes([0, code]) + len(body).to_bytes(2, "big") + body


class Sysfs:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.source = f"sysfs:{root}"

    def write(self, name: str | Path, content: object) -> None:
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else str(content).encode())

    def map(self, name: str, uuid: str) -> str:
        """Adds a device-mapper device, or finds it. Gives its dm-N."""
        nodes = {path.read_text(): path.parts[-3] for path in self.root.glob("block/dm-*/dm/name")}
        node = nodes.get(name, f"dm-{len(nodes)}")
        self.write(f"block/{node}/dm/name", name)
        self.write(f"block/{node}/dm/uuid", uuid)
        return node

    def disk(
        self,
        address: str,
        page: str | bytes,
        size: int = GIB,
        serial: str = "S1",
        product: str = "EXAMPLE Array",
        map_name: str = "",
        bus: str = "platform",
        state: str = "running",
    ) -> str:
        """Adds a disk, or changes it. `page` is an NAA in hex, or designators. Gives the disk's SOURCE."""
        device = Path("devices", bus, address)
        block = device / "block" / ("sd" + "".join(chr(ord("a") + int(digit)) for digit in address.replace(":", "")))
        vendor, model = product.split(" ", 1)
        body = designator(page) if isinstance(page, str) else page
        files = {"vpd_pg83": vpd(0x83, body), "vpd_pg80": vpd(0x80, serial.encode()), "vendor": vendor, "model": model}
        for name, content in {**files, "state": state, "type": 0}.items():
            self.write(device / name, content)
        self.write(block / "size", size // 512)
        if map_name:
            self.write(block / "holders" / self.map(map_name, f"mpath-3{body[4 : 4 + body[3]].hex()}"), "")
        link = self.root / "class/scsi_device" / address / "device"
        if not link.exists():
            link.parent.mkdir(parents=True)
            link.symlink_to(self.root / device)
        return f"{self.source}#{address}"

    def session(
        self, number: int, portal: str, state: str = "LOGGED_IN", target: str = "iqn.2026-12.example.test:a"
    ) -> str:
        """Adds an iSCSI session, or changes it. Gives the `bus` of its disks."""
        for name, content in {
            "state": state,
            "targetname": target,
            "initiatorname": "iqn.2026-12.example.test:h",
        }.items():
            self.write(f"class/iscsi_session/session{number}/{name}", content)
        for name, content in {"persistent_address": portal, "persistent_port": "3260"}.items():
            self.write(f"class/iscsi_connection/connection{number}:0/{name}", content)
        return f"platform/session{number}"

    def namespace(
        self, controller: int, nsid: int = 1, ana: str = "optimized", state: str = "live", **ids: str
    ) -> None:
        """Adds one NVMe/TCP path to a namespace of subsystem 0. `ids` are the disk's files."""
        address = f"traddr=192.0.2.{controller + 1},trsvcid=4420"
        about = {"model": "Linux", "serial": "c0ffee", "subsysnqn": "nqn.2026-12.example.test:a", "transport": "tcp"}
        for name, content in {
            **about,
            "address": address,
            "state": state,
            f"nvme0c{controller}n{nsid}/ana_state": ana,
        }.items():
            self.write(f"class/nvme/nvme{controller}/{name}", content)
        for name, content in {"nsid": str(nsid), "size": str(GIB // 512), **ids}.items():
            self.write(f"block/nvme0n{nsid}/{name}", content)

    def remove(self, address: str) -> None:
        link = self.root / "class/scsi_device" / address / "device"
        link.unlink()
        link.parent.rmdir()

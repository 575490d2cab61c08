#!/usr/bin/python3
"""Runs clang-tidy over all sources of build/, or over those in the folders named.

Its time goes into Qt's headers, so a target's sources are checked in batches. A batch whose files do not compile
together, as when two use one name in their anonymous namespaces, is split.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
BATCHES = ROOT / "build/tidy"
BATCH_SIZE = 32


class Batch(NamedTuple):
    name: str
    flags: str
    sources: list[Path]


def planned_batches(folders: list[Path]) -> list[Batch]:
    by_target: dict[tuple[str, str], list[Path]] = {}
    for entry in json.loads((ROOT / "build/compile_commands.json").read_text()):
        source = Path(entry["file"])
        if source.is_relative_to(ROOT / "build") or not any(map(source.is_relative_to, folders)):
            continue
        flags, output = entry["command"].split(" -o ")
        # clang cannot read gcc's precompiled headers, and without them a missing include shows.
        flags = re.sub(r" -Winvalid-pch -include \S+", "", flags)
        by_target.setdefault((re.findall(r"([^/]+)\.dir/", output)[0], flags), []).append(source)
    return [
        Batch(f"{target}-{number}-{start}", flags, sources[start : start + BATCH_SIZE])
        for number, ((target, flags), sources) in enumerate(by_target.items())
        for start in range(0, len(sources), BATCH_SIZE)
    ]


def complaints_about(batch: Batch) -> str:
    folder = BATCHES / batch.name
    folder.mkdir(parents=True)
    if batch.sources[0].is_relative_to(ROOT / "tests"):
        shutil.copy(ROOT / "tests/.clang-tidy", folder)
    file = folder / "batch.cpp"
    file.write_text("".join(f'#include "{source}"\n' for source in batch.sources))
    command = {"directory": str(folder), "file": str(file), "command": f"{batch.flags} -c batch.cpp"}
    (folder / "compile_commands.json").write_text(json.dumps([command]))
    tidy = ["clang-tidy", "-p", str(folder), "--quiet", "--extra-arg=-Wno-unknown-warning-option", str(file)]
    done = subprocess.run(tidy, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode == 0:
        return ""
    if "[clang-diagnostic-" not in done.stdout or len(batch.sources) == 1:
        return done.stdout or f"clang-tidy failed on {batch.name}\n"
    half = len(batch.sources) // 2
    parts = {"a": batch.sources[:half], "b": batch.sources[half:]}
    return "".join(complaints_about(Batch(batch.name + suffix, batch.flags, part)) for suffix, part in parts.items())


def main() -> int:
    shutil.rmtree(BATCHES, ignore_errors=True)
    batches = planned_batches([Path(name).resolve() for name in sys.argv[1:]] or [ROOT])
    if not batches:
        print("There is nothing to check.", file=sys.stderr)
        return 1
    # The longest first, so that no core waits at the end.
    batches.sort(key=lambda batch: len(batch.sources), reverse=True)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        complaints = "".join(pool.map(complaints_about, batches))
    print(complaints, end="")
    return 1 if complaints else 0


if __name__ == "__main__":
    sys.exit(main())

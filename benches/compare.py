#!/usr/bin/env python3
"""Times lomcat beside BaseX on one file of LOM records, and prints the table in docs/performance.md.

Usage: benches/compare.py RECORDS.xml    (after `cargo build --release`; needs Debian's basex)
"""
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

LOMCAT = Path(__file__).resolve().parent.parent / "target/release/lomcat"


@dataclass
class Run:
    seconds: float
    megabytes: float
    output: str


def measure(command: list[str], folder: Path) -> Run:
    """Runs a command with `folder` as its home, so that it leaves nothing elsewhere."""
    environment = {**os.environ, "HOME": str(folder), "JAVA_ARGS": f"-Duser.home={folder}"}
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, env=environment, stdout=output, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if os.waitstatus_to_exitcode(status) not in (0, 1):
            sys.exit(f"{command} failed")
        output.seek(0)
        return Run(seconds, usage.ru_maxrss / 1000, output.read(4096).decode(errors="replace").strip())


def row(work: str, ours: Run, peer: str, theirs: Run) -> None:
    ratio = theirs.seconds / ours.seconds
    print(f"| {work} | {ours.seconds:.3g} s, {ours.megabytes:.0f} MB | {peer} | "
          f"{theirs.seconds:.3g} s, {theirs.megabytes:.0f} MB | {ratio:.1f} |", flush=True)


def compare(records: Path, folder: Path) -> None:
    def lomcat(*arguments: str) -> Run:
        return measure([str(LOMCAT), "-c", "bench.db", *arguments], folder)

    def basex(*commands: str) -> Run:
        return measure(["basex", *(part for command in commands for part in ("-c", command))], folder)

    print("| Work | lomcat | Peer | Peer's time | Ratio |\n|---|---|---|---|---|")
    first = lomcat("import", str(records))
    row("Import, with full text", first, "BaseX", basex("SET FTINDEX true", "SET STEMMING true", f"CREATE DB b {records}"))
    if lomcat("count").output != basex("OPEN b", "XQUERY count(//*:lom)").output:
        sys.exit("lomcat and BaseX disagree on the number of records")
    row("The same input again", lomcat("import", str(records)), "first import", first)
    row("Export to LOM", lomcat("export", "-o", "out.xml"), "BaseX", basex("OPEN b", f"EXPORT {folder}/basex-out"))
    print(f"\nThe catalogue is {(folder / 'bench.db').stat().st_size / records.stat().st_size:.0%} of the XML's size.")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        compare(Path(sys.argv[1]).resolve(), Path(scratch))

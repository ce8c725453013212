#!/usr/bin/env python3
"""Times the desk's pages on 50,000 synthetic records, and prints the table in docs/performance.md.

It needs `cargo build --release`.
"""

import itertools
import re
import signal
import statistics
import subprocess
import tempfile
import time
import urllib.parse
import urllib.request
from collections.abc import Callable
from functools import partial
from pathlib import Path

import records

LOMCAT = Path(__file__).resolve().parent.parent / "target/release/lomcat"
RECORDS = 50_000
REPEATS = 9


class Desk:
    """A browser that is signed in."""

    def __init__(self, sign_in: str) -> None:
        self.origin = sign_in.split("/sign-in")[0]
        handlers = [urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor()]
        self.opener = urllib.request.build_opener(*handlers)
        self.opener.open(sign_in).read()
        self.versions = itertools.count()

    def get(self, path: str, form: bytes | None = None) -> str:
        """Fetches a page, and waits for any task that makes it."""
        request = urllib.request.Request(self.origin + path, form, {"Origin": self.origin})
        page: str = self.opener.open(request).read().decode()
        task = re.search(r'data-task="([^"]+)"', page)
        if task is None:
            return page
        self.get(f"{task[1]}/state")
        return self.get(task[1])

    def prepare_save(self) -> Callable[[], str]:
        """Opens a form, and returns what saves it with a new value and loads the form again."""
        revision = re.findall(r'name="revision" value="(\w+)"', self.get("/record/25000"))[0]
        form = urllib.parse.urlencode({"revision": revision, "text:version": next(self.versions)})
        return lambda: self.get("/record/25000", form.encode())


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return (time.perf_counter() - start) * 1000


def measure(desk: Desk) -> None:
    print("| Page | Again, unchanged | First after a save |\n|---|---|---|")
    first = milliseconds(lambda: desk.get("/"))

    for name, path in [
        ("The first page", "/"),
        ("The list of all records, with its filters", "/records"),
        ("The same, sorted by title", "/records?sort=title"),
        ("Those that do not conform", "/records?where=fails:jorum"),
        ("A search", f"/records?q={records.spelling(300)}"),
        ("A form", "/record/20000"),
    ]:
        warm, after_save = [], []
        for _ in range(REPEATS):
            desk.prepare_save()()
            after_save.append(milliseconds(partial(desk.get, path)))
            warm.append(milliseconds(partial(desk.get, path)))
        print(f"| {name} | {statistics.median(warm):.0f} ms | {statistics.median(after_save):.0f} ms |", flush=True)

    saves = [milliseconds(desk.prepare_save()) for _ in range(REPEATS)]
    print(f"| A save, and its form again | | {statistics.median(saves):.0f} ms |")
    print(f"\nThe very first page checks every record, in {first / 1000:.1f} s.")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        records.write_collection(Path(folder, "all.xml"), RECORDS)
        for arguments in [["import", "all.xml"], ["profile", "use", "jorum"]]:
            subprocess.run([LOMCAT, *arguments], cwd=folder, check=True, capture_output=True)

        command = [str(LOMCAT), "desk", "--no-open"]
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
            assert server.stdout is not None
            try:
                measure(Desk(server.stdout.readline().split()[-1]))
            finally:
                server.send_signal(signal.SIGINT)


if __name__ == "__main__":
    main()

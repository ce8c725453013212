"""Times the answers of `lomcat serve`."""

import signal
import subprocess
import time
import urllib.request
from pathlib import Path


def time_answers(lomcat: Path, catalogue: str, paths: list[str]) -> list[tuple[float, str]]:
    """Asks a new server for each path in turn, and gives the seconds and the body of each answer."""
    command = [str(lomcat), "-c", catalogue, "serve", "--port", "0"]
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    answers = []

    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        assert server.stdout
        address = server.stdout.readline().split()[-1]
        try:
            for path in paths:
                start = time.perf_counter()
                body = opener.open(address + path).read().decode()
                answers.append((time.perf_counter() - start, body))
        finally:
            server.send_signal(signal.SIGINT)
    return answers

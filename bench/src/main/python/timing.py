"""Runs a process, and measures its time and memory."""
import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass

Words = list[object]


@dataclass
class Run:
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: str


def run(command: Words, env: dict[str, str] | None = None, limit: float | None = None) -> Run:
    """A failure ends the benchmark. A process that passes the limit, in seconds, is stopped and takes for ever."""
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        start = time.perf_counter()
        process = subprocess.Popen(words, stdout=out, stderr=err, env=os.environ | (env or {}))
        timer = threading.Timer(limit or 0, process.kill)
        if limit:
            timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            timer.cancel()
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        if process.returncode and limit and seconds >= limit:
            seconds = float("inf")
        elif process.returncode:
            print(f"error: `{' '.join(words)}` failed:\n{err.read()[-3000:].strip()}", file=sys.stderr)
            sys.exit(2)
        kilobytes = usage.ru_maxrss / (1024 if sys.platform == "darwin" else 1)
        return Run(seconds, usage.ru_utime + usage.ru_stime, kilobytes / 1024, out.read())


def typical(runs: list[Run]) -> Run:
    """The median times, and the highest peak of memory."""
    return Run(
        statistics.median(one.seconds for one in runs),
        statistics.median(one.cpu_seconds for one in runs),
        max(one.megabytes for one in runs),
        runs[0].output,
    )

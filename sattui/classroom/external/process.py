"""This module runs one program within limits, and ends every process that the program started."""

import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from math import ceil
from pathlib import Path
from time import perf_counter
from typing import Literal, NamedTuple

from sattui.support.delayed_signals import stop_signals_delayed

# A later import could swallow a Ctrl+C that comes just as the program starts.
if sys.platform == "linux":
    import resource

SECONDS_BETWEEN_CHECKS = 0.02
MOST_BYTES_READ = 16_000_000  # Of a longer output, only the start and the end are read.


class Limits(NamedTuple):
    seconds: float
    output_bytes: int  # This counts what the program prints, and the files that it writes.


class Ending(NamedTuple):
    """How a run ended."""

    status: int  # This is the exit status. It is -N if signal N ended the program.
    seconds: float
    limit_passed: Literal["time", "output"] | None = None


def run_process(
    words: list[str], stdin: Path, scratch: Path, cwd: Path | None, limits: Limits
) -> Ending:
    """Run the program. What it prints goes to the files `stdout` and `stderr` in `scratch`."""
    older_processes = _process_ids()
    most_bytes = _bytes_in(scratch) + limits.output_bytes
    process = None
    try:
        # A stop that came before `process` is set would leave the program running for ever.
        with (
            stdin.open("rb") as given,
            (scratch / "stdout").open("wb") as printed,
            (scratch / "stderr").open("wb") as errors,
            stop_signals_delayed(),
        ):
            began = perf_counter()
            process = subprocess.Popen(
                words, stdin=given, stdout=printed, stderr=errors, cwd=cwd, start_new_session=True
            )
        _limit_cpu_time(process.pid, limits.seconds)
        limit_passed = _wait(process, began + limits.seconds, scratch, most_bytes)
        seconds = perf_counter() - began
    finally:
        if process is not None:
            with stop_signals_delayed():
                _end_all(process, scratch, older_processes)
    return Ending(process.returncode, seconds, limit_passed)


def _wait(
    process: "subprocess.Popen[bytes]", deadline: float, scratch: Path, most_bytes: int
) -> Literal["time", "output"] | None:
    """Wait until the program ends or passes a limit, and return the limit that it passed."""
    # Popen.wait polls when it has a timeout, and would round the time up by as much as 50 ms.
    waiter = threading.Thread(target=process.wait, daemon=True)
    waiter.start()
    while True:
        waiter.join(min(deadline - perf_counter(), SECONDS_BETWEEN_CHECKS))
        if _bytes_in(scratch) > most_bytes:
            return "output"
        if not waiter.is_alive():
            return None
        if perf_counter() >= deadline:
            return "time"


def _bytes_in(folder: Path) -> int:
    total = 0
    for parent, _, names in os.walk(folder):
        for name in names:
            with suppress(OSError):  # The program may have deleted the file just now.
                total += Path(parent, name).lstat().st_size
    return total


def _limit_cpu_time(pid: int, seconds: float) -> None:
    """Make the system end an endless loop, even if sattui is killed before it can do so."""
    if sys.platform == "linux":
        most = ceil(seconds * (os.cpu_count() or 1)) + 1
        with suppress(OSError, ValueError, OverflowError):
            resource.prlimit(pid, resource.RLIMIT_CPU, (most, most))


def _end_all(process: "subprocess.Popen[bytes]", scratch: Path, older_processes: set[int]) -> None:
    """End the program, its process group, and any of its children that have left that group."""
    if sys.platform == "win32":
        process.kill()
    else:
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
        for pid in _process_ids() - older_processes:
            with suppress(OSError):
                in_our_session = os.getsid(pid) == process.pid
                if in_our_session or Path(f"/proc/{pid}/cwd").readlink().is_relative_to(scratch):
                    os.kill(pid, signal.SIGKILL)
    process.wait()


def _process_ids() -> set[int]:
    """Return the ids of all processes. Only Linux lists them in this way."""
    if sys.platform != "linux":
        return set()
    return {int(name) for name in os.listdir("/proc") if name.isdigit()}  # noqa: PTH208


def read_output(path: Path) -> str:
    """Return the text that a program wrote to a file, or no text if the file cannot be read."""
    try:
        with path.open("rb") as stream:
            if path.stat().st_size <= MOST_BYTES_READ:
                data = stream.read(MOST_BYTES_READ)
            else:
                half = MOST_BYTES_READ // 2
                start = stream.read(half)
                stream.seek(-half, os.SEEK_END)
                data = start + b"\n" + stream.read(half)
    except OSError:
        return ""
    return data.decode("utf-8-sig", errors="replace")

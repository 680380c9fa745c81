"""Makes files in a process of their own: chart rendering holds the GIL, and would stall every other user."""

import logging
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from ..analysis.messages import InputError

MAX_WORKERS = 2
TIMEOUT_SECONDS = 150
_TURNS = threading.BoundedSemaphore(MAX_WORKERS)


def in_worker(make: Callable[..., bytes], *arguments: Any) -> bytes:
    """`make` is a module's own function. Its arguments and its result travel through pipes; nothing is stored."""
    paths = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH", "")]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, paths)), "OPENBLAS_NUM_THREADS": "1"}
    command, job = [sys.executable, "-P", "-m", __name__], pickle.dumps((make, arguments))
    try:
        with _TURNS:
            return subprocess.run(
                command, input=job, env=environment, capture_output=True, timeout=TIMEOUT_SECONDS, check=True
            ).stdout
    except (subprocess.SubprocessError, OSError) as failure:
        # The worker's own output could quote a student's data, which logs must not keep.
        logging.getLogger(__name__).error("%s failed: %s", make.__name__, failure)
        raise InputError("report_failed") from None


def _work() -> None:
    if hasattr(os, "nice"):
        os.nice(10)  # someone typing a reading goes first
    make, arguments = pickle.load(sys.stdin.buffer)
    sys.stdout.buffer.write(make(*arguments))


if __name__ == "__main__":
    _work()

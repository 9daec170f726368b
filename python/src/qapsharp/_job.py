"""Runs one request in the native library."""
import ctypes
import json
from collections.abc import Callable
from threading import Event
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._library import Array, library

Json = dict[str, Any]

# Python handles Ctrl-C between two waits.
WAIT_MILLISECONDS = 20

ERRORS: dict[str, type[Exception]] = {"input": ValueError, "memory": MemoryError, "internal": RuntimeError}


def run(request: Json, on_progress: Callable[[Json], object] | None = None, abandoned: Event | None = None) -> Json:
    """Gives the job's last message. Arrays in the request must be contiguous, and of int64 or float64.

    Only the main thread hears Ctrl-C. It ends the jobs of other threads by setting `abandoned`.
    """
    native = library()
    text, arrays = _encode({**request, "wants_progress": on_progress is not None})
    table = (Array * len(arrays))(*(Array(each.ctypes.data, each.size, each.dtype.kind == "i") for each in arrays))
    job = ctypes.c_int64()
    try:
        native.qap_start(text, table, len(arrays), job)
        if job.value == 0:
            raise MemoryError("qapsharp could not start a thread for the search.")
        while True:
            reply = native.qap_wait(job, WAIT_MILLISECONDS)
            if abandoned is not None and abandoned.is_set():
                raise KeyboardInterrupt
            if reply is None:
                continue
            message: Json = json.loads(reply)
            if message["progress"] is None:
                return _unless_failed(message)
            if on_progress is not None and not _goes_on(on_progress, message["shapes"] or message["progress"]):
                native.qap_stop(job)
                on_progress = None
    finally:
        native.qap_close(job)


def _encode(request: Json) -> tuple[bytes, list[NDArray[Any]]]:
    """Each array goes beside the text, which holds its number."""
    arrays: list[NDArray[Any]] = []

    def set_aside(array: NDArray[np.int64 | np.float64]) -> int:
        arrays.append(array)
        return len(arrays) - 1

    return json.dumps(request, default=set_aside, ensure_ascii=False).encode(errors="replace"), arrays


def _goes_on(on_progress: Callable[[Json], object], progress: Json) -> bool:
    try:
        on_progress(progress)
    except StopIteration:
        return False
    return True


def _unless_failed(message: Json) -> Json:
    error = message["error"]
    if error is not None and error["kind"] in ERRORS:
        raise ERRORS[error["kind"]](error["text"])
    return message

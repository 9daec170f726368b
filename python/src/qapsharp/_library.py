"""Picks the native library that suits the processor, and loads it once in each process."""
import ctypes
import os
import sys
import threading
from pathlib import Path

from ._host import undisturbed

LEVEL_VARIABLE = "QAPSHARP_LEVEL"

CLOSE_ON_EXEC = 1
LEVELS = ["baseline", "avx2", "avx512"]

_lock = threading.Lock()
_loaded: ctypes.CDLL | None = None
_was_inherited = False


class Array(ctypes.Structure):
    _fields_ = [("data", ctypes.c_void_p), ("length", ctypes.c_int64), ("is_whole", ctypes.c_int64)]


def library() -> ctypes.CDLL:
    global _loaded
    with _lock:
        if _loaded is None:
            path = _choose_file()
            with undisturbed():
                _loaded = _declare(_load_a_copy(path) if _was_inherited else ctypes.CDLL(str(path)))

                # The first call starts the runtime.
                _loaded.qap_stop(0)
        return _loaded


def supported_levels() -> list[str]:
    """The best comes first. A library that met a processor without its features would end the process."""
    probes = Path(__file__).parent.glob("native-probe.*")
    best = max((ctypes.CDLL(str(probe)).qap_level() for probe in probes), default=0)
    return LEVELS[best::-1]


def _choose_file() -> Path:
    levels = supported_levels()
    wanted = os.environ.get(LEVEL_VARIABLE)
    if wanted and wanted not in levels:
        raise RuntimeError(f"{LEVEL_VARIABLE} is {wanted!r}, and this processor runs {', '.join(levels)}.")
    for level in [wanted] if wanted else levels:
        for path in Path(__file__).parent.glob(f"native-{level}.*"):
            return path
    raise RuntimeError("qapsharp's native library is missing. Install the package with pip, which builds it.")


def _load_a_copy(path: Path) -> ctypes.CDLL:
    """A fork leaves the parent's runtime without its threads. A copy of the file starts a runtime of its own."""
    try:
        if sys.platform != "linux":
            raise OSError("only Linux can load a second copy")

        # It stays open, so that no later copy takes its name and is mistaken for it.
        # Conda's Python is built without os.memfd_create.
        descriptor = ctypes.CDLL(None).memfd_create(path.name.encode(), CLOSE_ON_EXEC)
        with open(descriptor, "wb", closefd=False) as copy:
            copy.write(path.read_bytes())
        return ctypes.CDLL(f"/proc/self/fd/{descriptor}")
    except (OSError, AttributeError) as error:
        raise RuntimeError(
            f"qapsharp cannot run in this process, which was forked from one that had used it: {error}. "
            "Start workers with multiprocessing.get_context('spawn')."
        ) from error


def _declare(native: ctypes.CDLL) -> ctypes.CDLL:
    job = ctypes.c_int64
    native.qap_start.argtypes = [ctypes.c_char_p, ctypes.POINTER(Array), ctypes.c_int32, ctypes.POINTER(job)]
    native.qap_wait.argtypes = [job, ctypes.c_int32]
    native.qap_stop.argtypes = native.qap_close.argtypes = [job]
    native.qap_wait.restype = ctypes.c_char_p
    native.qap_start.restype = native.qap_stop.restype = native.qap_close.restype = None
    return native


def _forget_the_parents() -> None:
    global _lock, _loaded, _was_inherited
    _was_inherited = _was_inherited or _loaded is not None or _lock.locked()
    _lock, _loaded = threading.Lock(), None


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_forget_the_parents)

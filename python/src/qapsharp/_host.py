"""Keeps the start of the native runtime from changing the interpreter's process, or ending it."""
import ctypes
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

HEAP_VARIABLES = ("DOTNET_GCHeapHardLimit", "DOTNET_GCRegionRange")

# The runtime's code and threads need this much address space besides its heap.
LEAST_HEAP, BESIDES_THE_HEAP = 64 << 20, 256 << 20

# More than any system's struct sigaction.
BYTES_OF_A_HANDLER = 512


@contextmanager
def undisturbed() -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return
    with _heap_within_the_limit(), _sigpipe_kept():
        yield


@contextmanager
def _sigpipe_kept() -> Iterator[None]:
    """Python's own module could restore it only on the main thread."""
    sigaction, handler = ctypes.CDLL(None).sigaction, ctypes.create_string_buffer(BYTES_OF_A_HANDLER)
    sigaction(int(signal.SIGPIPE), None, handler)
    try:
        yield
    finally:
        sigaction(int(signal.SIGPIPE), handler, None)


@contextmanager
def _heap_within_the_limit() -> Iterator[None]:
    """Under `ulimit -v` the runtime would reserve half the limit, and abort if that much is no longer free."""
    free = _free_address_space()
    names = [] if free is None or any(name in os.environ for name in HEAP_VARIABLES) else HEAP_VARIABLES
    heap = ((free or 0) - BESIDES_THE_HEAP) // 2 // LEAST_HEAP * LEAST_HEAP
    if names and heap < LEAST_HEAP:
        raise MemoryError("qapsharp needs 400 MB of free address space. Raise the limit of ulimit -v.")
    os.environ.update(dict.fromkeys(names, f"{heap:x}"))
    try:
        yield
    finally:
        for name in names:
            del os.environ[name]


def _free_address_space() -> int | None:
    """None if there is no limit, or no way to know."""
    import resource

    limit, _ = resource.getrlimit(resource.RLIMIT_AS)
    if limit == resource.RLIM_INFINITY or not os.path.exists("/proc/self/statm"):
        return None
    with open("/proc/self/statm") as sizes:
        return limit - int(sizes.read().split()[0]) * resource.getpagesize()

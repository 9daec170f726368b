"""Threads, signals, forks and the choice of library. Each script has a process of its own."""
import os
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor

import pytest
from oracles import whole_matrices

import qapsharp
from qapsharp._library import supported_levels

PRELUDE = """
import multiprocessing, os, signal, sys, threading
import numpy as np
import qapsharp

# A shell's background job inherits Ctrl-C as ignored.
signal.signal(signal.SIGINT, signal.default_int_handler)

def cost(seed):
    flows, distances = np.random.default_rng(seed).random((2, 40, 40))
    return qapsharp.solve(flows, distances, effort=0.03, seed=1, threads=2).cost
"""


@pytest.fixture
def run(tmp_path):
    def run_script(script, **variables):
        path = tmp_path / "script.py"
        path.write_text(PRELUDE + textwrap.dedent(script))
        environment = {**os.environ, **variables}
        done = subprocess.run([sys.executable, path], capture_output=True, text=True, timeout=60, env=environment)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    return run_script


def test_threads_get_the_answers_that_one_gets():
    def cost(seed):
        return qapsharp.solve(*whole_matrices(30, seed=seed), iterations=3000, seed=1, threads=1).cost

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(cost, range(24))) == [cost(seed) for seed in range(24)]


def test_other_threads_run_and_ctrl_c_ends_a_search_that_would_never_end(run):
    assert run("""
        flows, distances = np.random.default_rng(1).random((2, 60, 60))
        try:
            threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
            qapsharp.solve(flows, distances, target=0)
        except KeyboardInterrupt:
            print("interrupted", cost(1) > 0)
    """) == "interrupted True"


def test_ctrl_c_ends_the_runs_of_other_threads(run):
    assert run("""
        first, second = np.random.default_rng(1).random((2, 60, 60))
        try:
            threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
            qapsharp.graph_match(first, second, n_init=4, n_jobs=2, time=86400)
        except KeyboardInterrupt:
            print("interrupted")
    """) == "interrupted"


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_workers_solve_after_their_parent_has(run, method):
    assert run(f"""
        if __name__ == "__main__":
            expected = [cost(seed) for seed in range(8)]
            with multiprocessing.get_context("{method}").Pool(2) as pool:
                print(pool.map(cost, range(8)) == expected)
    """) == "True"


def test_a_child_and_a_grandchild_solve_though_forked_during_a_search(run):
    assert run("""
        large = np.ones((300, 300)).cumsum(0) % 7
        for generation in range(3):
            print(cost(1), flush=True)
            threading.Thread(target=qapsharp.solve, args=(large, large), kwargs={"time": 9}, daemon=True).start()
            cost(2)
            if generation < 2 and os.fork():
                sys.exit(os.wait()[1] > 0)
    """).split() == [run("print(cost(1))")] * 3


def test_a_child_that_cannot_have_a_runtime_says_so(run):
    assert "get_context('spawn')" in run("""
        cost(1)
        sys.platform = "darwin"
        if os.fork():
            sys.exit(os.wait()[1] > 0)
        try:
            cost(1)
        except RuntimeError as error:
            print(error)
    """)


def test_each_level_has_its_own_kernel_and_the_same_answer(run):
    kernels = {"baseline": "v128", "avx2": "v256", "avx512": "v512"}
    script = "print(qapsharp.solve([[1]], [[1]]).kernel, cost(1))"

    answers = {level: run(script, QAPSHARP_LEVEL=level).split() for level in supported_levels()}

    assert all(kernel == kernels[level] for level, (kernel, _) in answers.items())
    assert len({cost for _, cost in answers.values()}) == 1


def test_the_first_call_fits_in_what_is_left_of_the_address_space(run):
    assert run("""
        import mmap, resource
        resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9, 4 * 10**9))
        with open("/proc/self/statm") as sizes:
            taken = mmap.mmap(-1, 37 * 10**8 - int(sizes.read().split()[0]) * resource.getpagesize())
        try:
            cost(1)
        except MemoryError:
            taken.resize(len(taken) - 13 * 10**8)
            print(cost(1) > 0, [name for name in os.environ if name.startswith("DOTNET_GC")])
    """) == "True []"


def test_the_first_call_of_many_fresh_processes_ends_none(run):
    assert run("""
        def status_of_a_first_call():
            if os.fork():
                return os.wait()[1]
            os._exit(qapsharp.solve([[2]], [[3]]).cost != 6)

        print({status_of_a_first_call() for _ in range(200)})
    """) == "{0}"


def test_the_first_call_leaves_sigpipe_as_it_was(run):
    assert run("""
        signal.signal(signal.SIGPIPE, lambda *_: print("heard"))
        cost(1)
        os.kill(os.getpid(), signal.SIGPIPE)
    """) == "heard"


def test_the_call_of_scipy_needs_no_scipy(run):
    assert run("""
        sys.modules["scipy"] = None
        result = qapsharp.quadratic_assignment([[2]], [[3]])
        print(result.fun, type(result) is qapsharp.OptimizeResult, qapsharp.__version__[0].isdigit())
    """) == "6 True True"


def test_numpy_is_the_only_package_that_it_imports(run):
    assert run("cost(1); print({'scipy', 'pandas', 'networkx'} & sys.modules.keys())") == "set()"

"""Python and C programs that were written against a release keep working, and what they stored still opens."""
import inspect
import json
import pickle
import runpy
import shutil
import subprocess
from pathlib import Path

import pytest

import qapsharp

RELEASE = Path(__file__).parents[2] / "tests" / "releases" / "b3312e6"
SIGNATURES = json.loads((RELEASE / "python" / "signatures.json").read_text())


def keys(value, path=""):
    if isinstance(value, dict):
        return {key for name, member in value.items() for key in keys(member, f"{path}.{name}")}
    if isinstance(value, list):
        return {key for item in value for key in keys(item, f"{path}[]")}
    return {(path, "number" if isinstance(value, (int, float)) else type(value).__name__)}


@pytest.mark.parametrize("name", SIGNATURES)
def test_every_name_takes_the_arguments_that_it_took(name):
    assert name in qapsharp.__all__
    now = inspect.signature(getattr(qapsharp, name)).parameters if SIGNATURES[name] else {}

    for place, (argument, kind, default) in enumerate(SIGNATURES[name]):
        parameter = now[argument]
        assert parameter.kind.name == kind or (kind, parameter.kind.name) == ("KEYWORD_ONLY", "POSITIONAL_OR_KEYWORD")
        assert kind != "POSITIONAL_OR_KEYWORD" or list(now).index(argument) == place
        assert default is None or repr(parameter.default) == default


def test_a_python_program_prints_what_it_printed(capsys):
    runpy.run_path(str(RELEASE / "python" / "calls.py"))

    assert capsys.readouterr().out == (RELEASE / "python" / "printed.txt").read_text()


def test_a_pickled_result_opens_and_is_drawn():
    result = pickle.loads((RELEASE / "python" / "result.pickle").read_bytes())

    assert (result.cost, result.permutation.tolist(), result.stop_reason) == (94, [3, 0, 1], "optimal")
    assert "proven optimal" in result.report() and not result.notes


@pytest.mark.skipif(shutil.which("gcc") is None, reason="gcc is not on the PATH.")
def test_a_c_program_on_the_released_header_gets_the_answers_that_it_got(tmp_path):
    library = next(Path(qapsharp.__file__).parent.glob("native-baseline.*"))
    shutil.copy(library, tmp_path)
    subprocess.run(["gcc", RELEASE / "c" / "caller.c", tmp_path / library.name, "-o", tmp_path / "caller"], check=True)

    printed = subprocess.run(tmp_path / "caller", check=True, capture_output=True, text=True).stdout

    solved, refused = map(json.loads, printed.splitlines())
    solved_then, refused_then = map(json.loads, (RELEASE / "c" / "printed.jsonl").read_text().splitlines())
    assert keys(solved_then) <= keys(solved) and keys(refused_then) <= keys(refused)
    assert solved["result"]["permutation"] == solved_then["result"]["permutation"]
    assert (solved["result"]["cost"], solved["cost_before"], refused["error"]["kind"]) == (83, 97, "input")

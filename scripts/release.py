"""Builds what a release offers for this platform: the command's archive, the NuGet packages and the wheel.

    python3 scripts/release.py [FOLDER]

It needs the .NET SDK, a C toolchain, and Python's pip, setuptools and wheel. FOLDER is artifacts by default.
"""
import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import notices
from notices import ROOT

COMMAND, NATIVE_COMMAND = "QapSharp.Cli", "QapSharp.Cli.Aot"
LIBRARIES = ["QapSharp", "QapSharp.Shapes", "QapSharp.Tables", "QapSharp.Reports"]
NATIVE_RUNTIME = "Microsoft.NETCore.App.Runtime.NativeAOT"
COMPANION_RUNTIMES = ["Microsoft.NETCore.App.Runtime", "Microsoft.AspNetCore.App.Runtime"]


def run(*command: str | Path) -> None:
    subprocess.run(command, cwd=ROOT, check=True)


def build_property(name: str) -> str:
    command = ["dotnet", "msbuild", f"src/{COMMAND}", f"-getProperty:{name}"]
    return subprocess.check_output(command, cwd=ROOT, text=True).strip()


def build_archive(out: Path, work: Path) -> None:
    name = f"qap-{build_property('Version')}-{build_property('NETCoreSdkPortableRuntimeIdentifier')}"
    folder = work / name
    run("dotnet", "publish", f"src/{COMMAND}", "-c", "Release", "-o", folder, "-p:QapNative=true")
    for part in ["docs", "examples"]:
        shutil.copytree(ROOT / part, folder / part)
    for file in ["README.md", "LICENSE"]:
        shutil.copy(ROOT / file, folder)
    notices.write(folder / "NOTICE.txt", [
        *notices.packages_of(COMMAND),
        *notices.runtimes_of(COMMAND, *COMPANION_RUNTIMES),
        *notices.runtimes_of(NATIVE_COMMAND, NATIVE_RUNTIME),
    ])
    shutil.make_archive(str(out / name), "zip" if sys.platform == "win32" else "gztar", work, name)


def build_wheel(out: Path) -> None:
    """It comes after the archive, whose native runtime it shares."""
    # Setuptools would pack what an earlier build left there.
    shutil.rmtree(ROOT / "python" / "build", ignore_errors=True)

    # pyproject.toml names these two.
    licence, notice = ROOT / "python" / "LICENSE", ROOT / "python" / "NOTICE.txt"
    try:
        shutil.copy(ROOT / "LICENSE", licence)
        notices.write(notice, [
            *notices.packages_of("QapSharp.Reports"),
            *notices.packages_of("QapSharp.Tables"),
            *notices.runtimes_of(NATIVE_COMMAND, NATIVE_RUNTIME),
        ])
        run(sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--no-build-isolation", "-w", out, "./python")
    finally:
        licence.unlink(missing_ok=True)
        notice.unlink(missing_ok=True)


def build_packages(out: Path, work: Path) -> None:
    """A library only names the packages that it needs, and the tool carries them."""
    run("dotnet", "restore", f"src/{COMMAND}")
    for library in LIBRARIES:
        notices.write(work / library / "NOTICE.txt", [])
    notices.write(work / COMMAND / "NOTICE.txt", notices.packages_of(COMMAND))
    run("dotnet", "pack", "-c", "Release", "-o", out, f"-p:NoticesFolder={work}", "-p:RunAnalyzers=false")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "artifacts")
    out = parser.parse_args().folder.resolve()
    out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as work:
        build_archive(out, Path(work))
        build_wheel(out)
        build_packages(out, Path(work))
    print(*sorted(out.iterdir()), sep="\n")


if __name__ == "__main__":
    main()

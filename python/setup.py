"""Compiles the native library for each level of processor, and puts the results in the package."""
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent

# A source distribution carries the C# in a folder of its own.
CARRIED = "dotnet"
ROOT = HERE / CARRIED if (HERE / CARRIED).is_dir() else HERE.parent
PACKAGES = ["Shapes", "Reports", "Tables", "Native"]
SOURCES = ["src/Common", "src/QapSharp", *(f"src/QapSharp.{part}" for part in PACKAGES)]
SETTINGS = ["Directory.*", "global.json", ".editorconfig", "README.md", "LICENSE"]

IS_X64 = platform.machine().lower() in ("x86_64", "amd64")
INSTRUCTION_SETS = {"baseline": "", "avx2": "x86-64-v3", "avx512": "x86-64-v4"} if IS_X64 else {"baseline": ""}
SUFFIX = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")

# Linking against an older system's libraries gives a wheel that older systems can load.
SYSROOT = os.environ.get("QAPSHARP_SYSROOT")


def find_dotnet() -> str:
    usual = [os.path.expanduser("~/.dotnet"), "/usr/share/dotnet", "/usr/lib/dotnet", "/usr/local/share/dotnet"]
    folders = [os.environ.get("PATH", ""), os.environ.get("DOTNET_ROOT", ""), *usual]
    dotnet = shutil.which("dotnet", path=os.pathsep.join(filter(None, folders)))
    if dotnet is None:
        sys.exit("Building qapsharp needs the .NET 10 SDK and a C compiler. A built wheel needs neither.")
    return dotnet


def compile_library(instruction_set: str, work: Path) -> Path:
    command = [
        find_dotnet(), "publish", "src/QapSharp.Native", "--configuration", "Release", "--use-current-runtime",
        "--artifacts-path", str(work), "--output", str(work / "out"), "--disable-build-servers",
        f"-p:IlcInstructionSet={instruction_set}", *([f"-p:SysRoot={SYSROOT}"] if SYSROOT else []),
    ]
    subprocess.run(command, cwd=ROOT, check=True)
    return work / "out" / f"QapSharp.Native{SUFFIX}"


def compile_probe(target: Path, work: str) -> None:
    # Setuptools, once it is imported, provides this module.
    from distutils.ccompiler import new_compiler

    compiler = new_compiler()
    objects = compiler.compile([str(HERE / "probe.c")], work, extra_preargs=[] if os.name == "nt" else ["-fPIC"])
    compiler.link_shared_object(objects, str(target))


def newest_glibc(package: Path) -> int | None:
    """The minor version that the libraries' symbols ask for."""
    found = (re.findall(rb"\0GLIBC_2\.(\d+)", library.read_bytes()) for library in package.glob("native-*.so"))
    return max((int(minor) for minors in found for minor in minors), default=None)


class BuildWithLibraries(build_py):
    def run(self) -> None:
        super().run()
        package = HERE / "src" / "qapsharp" if self.editable_mode else Path(self.build_lib) / "qapsharp"
        with tempfile.TemporaryDirectory() as work:
            for level, instruction_set in INSTRUCTION_SETS.items():
                shutil.move(compile_library(instruction_set, Path(work)), package / f"native-{level}{SUFFIX}")
            if IS_X64:
                compile_probe(package / f"native-probe{SUFFIX}", work)


class SourcesWithCSharp(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        carried = Path(base_dir) / CARRIED
        for folder in SOURCES:
            shutil.copytree(ROOT / folder, carried / folder, ignore=shutil.ignore_patterns("bin", "obj"))
        for pattern in SETTINGS:
            for file in ROOT.glob(pattern):
                shutil.copy(file, carried)


class WheelForAnyPython(bdist_wheel):
    """The libraries are tied to a platform, and to no version of Python."""

    def get_tag(self) -> tuple[str, str, str]:
        system = super().get_tag()[2]
        glibc = newest_glibc(Path(self.get_finalized_command("build_py").build_lib) / "qapsharp")
        return "py3", "none", system if glibc is None else re.sub("^linux", f"manylinux_2_{glibc}", system)


class WithBinaries(Distribution):
    def has_ext_modules(self) -> bool:
        return True


setup(
    version=ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version", ""),
    distclass=WithBinaries,
    cmdclass={"build_py": BuildWithLibraries, "sdist": SourcesWithCSharp, "bdist_wheel": WheelForAnyPython},
)

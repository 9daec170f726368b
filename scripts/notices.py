"""Writes the notices of what a build bundles, from the packages that its restore resolved."""
import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parents[1]
RULE = "=" * 100
NOTICE_FILE = re.compile(r"(licen[cs]e|third-?party-?notices|notice)(\.txt|\.md)?", re.IGNORECASE)

OWN_DATA = """\
QapSharp is under the MIT licence, which is in the file LICENSE. This file credits what comes with it.

Names are compared by data from the Unicode Character Database. Copyright Unicode, Inc.
It is under the Unicode License v3: https://www.unicode.org/license.txt"""


def packages_of(project: str) -> Iterator[Path]:
    """The folders of the packages whose code a restored project carries."""
    assets = _assets_of(project)
    for target in assets["targets"].values():
        for name, library in target.items():
            has_code = any(file.endswith(".dll") for file in library.get("runtime", {}))
            if library["type"] == "package" and has_code:
                yield _find(name, assets["packageFolders"])


def runtimes_of(project: str, *kinds: str) -> Iterator[Path]:
    """The same for the .NET runtimes that a project was published with, by how their names begin."""
    assets = _assets_of(project)
    fetched = [one for framework in assets["project"]["frameworks"].values()
               for one in framework.get("downloadDependencies", [])]
    for kind in kinds:
        runtime = next(one for one in fetched if re.fullmatch(rf"{kind}\.[a-z-]+-\w+", one["name"]))
        version = runtime["version"].strip("[]").split(",")[0]
        yield _find(f"{runtime['name']}/{version}", assets["packageFolders"])


def write(path: Path, packages: Iterable[Path]) -> None:
    folders = sorted(set(packages))
    owners_of_text: dict[str, list[str]] = {}
    for folder in folders:
        for file in sorted(folder.iterdir()):
            if NOTICE_FILE.fullmatch(file.name):
                text = file.read_text(encoding="utf-8-sig", errors="replace").strip()
                owners_of_text.setdefault(text, []).append(_field(folder, "id"))

    sections = [OWN_DATA]
    if folders:
        sections += ["\n\n".join(map(_credit, folders)), _mit_terms()]
    sections += [f"From {', '.join(owners)}:\n\n{text}" for text, owners in owners_of_text.items()]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"\n\n{RULE}\n\n".join(sections) + "\n", encoding="utf-8")


def _assets_of(project: str) -> Any:
    return json.loads((ROOT / "src" / project / "obj" / "project.assets.json").read_text(encoding="utf-8"))


def _credit(folder: Path) -> str:
    licence = _field(folder, "license")
    if not licence:
        raise SystemExit(f"{folder} states no licence. Find it out before releasing.")
    return "\n".join([
        f"{_field(folder, 'id')} {_field(folder, 'version')}",
        f"  {_field(folder, 'copyright') or 'Copyright ' + _field(folder, 'authors')}",
        f"  Licence: {licence}, {_field(folder, 'licenseUrl')}",
        f"  Source, which is used unchanged: {_field(folder, 'repository', 'url') or _field(folder, 'projectUrl')}",
    ])


def _mit_terms() -> str:
    ours = (ROOT / "LICENSE").read_text(encoding="utf-8")
    return "The MIT licence, for each package above that names it:\n\n" + ours[ours.index("Permission is"):].strip()


def _field(folder: Path, name: str, attribute: str | None = None) -> str:
    element = ElementTree.parse(next(folder.glob("*.nuspec"))).find(f"{{*}}metadata/{{*}}{name}")
    if element is None:
        return ""
    return element.get(attribute, "") if attribute else (element.text or "").strip()


def _find(name_and_version: str, caches: Iterable[str]) -> Path:
    return next(folder for cache in caches if (folder := Path(cache, name_and_version.lower())).is_dir())

"""Gathers the licence notices of everything that goes into an executable. Used by `build.spec`."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator, Sequence
from importlib import metadata
from pathlib import Path

Entry = tuple[str, str, str]
"""PyInstaller's name, source and kind."""

_QT = """\
Qt and Qt for Python (PySide6, Shiboken), copyright The Qt Company Ltd and other contributors, are
used unchanged under the GNU Lesser General Public License version 3, which follows with the GNU
General Public License that it extends. Their source, with the notices of the libraries that Qt
includes, is at https://download.qt.io/official_releases/. They are separate libraries: replace
them in the folder build, or build this program again against your own.
"""
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)


def notices_for(modules: Sequence[Entry], binaries: Sequence[Entry]) -> str:
    folder = Path(__file__).parent
    texts = ((folder / name).read_text(encoding="utf-8") for name in ("LGPL-3.txt", "GPL-3.txt"))
    sections = [
        ("Qt and Qt for Python", "\n".join([_QT, *texts])),
        (f"Python {sys.version.split()[0]}", _python_licence()),
        *_of_packages(modules),
        *_of_system_libraries(binaries),
    ]
    return "\n\n".join(f"{title}\n{'=' * len(title)}\n\n{text}" for title, text in sections)


def _python_licence() -> str:
    places = (
        Path(place, "LICENSE.txt") for place in (sysconfig.get_path("stdlib"), sys.base_prefix)
    )
    texts = (place.read_text(encoding="utf-8") for place in places if place.exists())
    return next(texts, "Under the Python Software Foundation License Version 2.")


def _of_packages(modules: Sequence[Entry]) -> Iterator[tuple[str, str]]:
    owners = metadata.packages_distributions()
    names = {owner for name, _, _ in modules for owner in owners.get(name.partition(".")[0], ())}
    for name in sorted(names - {"reorder-planner"}, key=str.lower):
        package = metadata.distribution(name)
        files = [
            f for f in package.files or () if "-info" in f.parts[0] and _LICENCE_FILE.search(str(f))
        ]
        stated = package.metadata.get_all("License-Expression") or package.metadata.get_all(
            "License"
        )
        texts = [Path(str(file.locate())).read_text("utf-8", "replace") for file in files]
        yield f"{name} {package.version}", "\n\n".join(texts or stated or [])


def _of_system_libraries(binaries: Sequence[Entry]) -> Iterator[tuple[str, str]]:
    """A Linux build carries some of its system's libraries. Debian's have a notice each."""
    names = [
        Path(source).name for _, source, _ in binaries if source.startswith(("/lib", "/usr/lib"))
    ]
    if names and shutil.which("dpkg"):
        command = ["dpkg", "--search", *(f"*/{name}" for name in names)]
        lines = subprocess.run(command, capture_output=True, text=True, check=False).stdout
        for package in sorted({line.partition(":")[0] for line in lines.splitlines()}):
            if (notice := Path("/usr/share/doc", package, "copyright")).exists():
                yield package, notice.read_text("utf-8", "replace")

"""Each way of handing the program over, built and tried away from the checkout."""

import os
import shutil
import subprocess
import sys
from functools import cache

import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtGui import QImage

from core import __version__
from tests.files.workbooks import xlsx
from tests.support import COST_OPTIONS, ROOT

EXE = ".exe" if os.name == "nt" else ""
SCRIPTS = "Scripts" if os.name == "nt" else "bin"
WORKBOOK = {
    "Items": [
        [
            "SKU",
            "Monthly demand",
            "SD",
            "Order cost",
            "Holding cost",
            "Margin",
            "Max backorder",
            "Route",
            "Distribution",
        ],
        ["00123", 50, 7, 200, 20, 150, 0.5, "R"],
        ["B", 50, 7, 200, 20, 150, 0.5, "R", "normal"],
    ],
    "Routes": [
        ["route", "component", "normal_days", "minimum_days", "crash_cost_per_day"],
        *(["R", "step", *row] for row in ((20, 6, 0.4), (20, 6, 1.2), (16, 9, 5))),
    ],
}


def build(folder, *options):
    subprocess.run(
        [
            sys.executable,
            "-m",
            "PyInstaller",
            "--noconfirm",
            "--log-level=WARN",
            "build.spec",
            *options,
        ],
        cwd=ROOT,
        check=True,
    )
    if options:
        return (
            shutil.copytree(ROOT / "dist" / "reorder-planner-folder", folder / "app", symlinks=True)
            / f"reorder-planner{EXE}"
        )
    return shutil.copy(ROOT / "dist" / f"reorder-planner{EXE}", folder)


def install(folder, source):
    subprocess.run([sys.executable, "-m", "venv", folder / "env"], check=True)
    pip = folder / "env" / SCRIPTS / "pip"
    subprocess.run([pip, "install", "--quiet", "--no-compile", source], check=True)
    assert "pyinstaller" not in subprocess.check_output([pip, "freeze"], text=True).lower()
    return folder / "env" / SCRIPTS / f"reorder-planner{EXE}"


def wheel(folder):
    subprocess.run(
        [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", folder, ROOT],
        check=True,
    )
    return next(folder.glob("*.whl"))


MAKERS = {
    "one file": build,
    "folder": lambda folder: build(folder, "--", "--folder"),
    "wheel": lambda folder: install(folder, wheel(folder)),
    "git": lambda folder: install(folder, f"git+{ROOT.as_uri()}"),
}


@cache
def without_network():
    """A prefix that runs a command with no network at all, where the system allows that."""
    unshare = shutil.which("unshare")
    works = (
        unshare and subprocess.run([unshare, "--net", "true"], capture_output=True).returncode == 0
    )
    return [unshare, "--net"] if works else []


@pytest.mark.parametrize("kind", MAKERS)
def test_it_opens_the_window_imports_and_exports(kind, tmp_path):
    program = MAKERS[kind](tmp_path)
    kept = ("DISPLAY", "XAUTHORITY", "SYSTEMROOT", "TEMP", "TMP", "USERPROFILE")
    bare = {name: os.environ[name] for name in kept if name in os.environ} | {
        "HOME": str(tmp_path),
        "PATH": "",
        "LANG": "C.UTF-8",
    }

    def run(*arguments):
        done = subprocess.run(
            [*without_network(), program, *arguments],
            cwd=tmp_path,
            env=bare,
            capture_output=True,
            encoding="utf-8",
            timeout=180,
        )
        assert done.returncode == 0, done.stderr
        assert "Traceback" not in done.stderr
        return done.stdout

    (tmp_path / "items.xlsx").write_bytes(xlsx(WORKBOOK))
    (tmp_path / "sales.csv").write_bytes(
        "item,W1,W2,W3,W4\nСтол письменный,5,9,4,7\n".encode("cp1251")
    )
    assert __version__ in run("--version")
    assert "3761.78" in run("paper")
    assert "Стол письменный,textbook" in run("replay", "--history", "sales.csv", *COST_OPTIONS)
    for opened in ([], ["items.xlsx"]):
        run(*opened, "--screenshot", f"{len(opened)}.png")
        assert (
            QImage(tmp_path / f"{len(opened)}.png").width() > 1000
        )  # wider than the import preview
    run("solve", "items.xlsx", "--out", "r.xlsx")
    run("solve", "items.xlsx", "--item", "00123", "--out", "r.pdf")
    assert [cell.value for cell in openpyxl.load_workbook(tmp_path / "r.xlsx").worksheets[0][2]][
        :4
    ] == ["00123", "ok", 159, 63]
    assert "Order 159 units" in " ".join(
        PdfReader(tmp_path / "r.pdf").pages[0].extract_text().split()
    )
    if kind != "one file":
        assert list(tmp_path.rglob("user-guide.md"))
    if kind == "folder":
        notices = next(tmp_path.rglob("THIRD-PARTY-NOTICES.txt")).read_text("utf-8").lower()
        assert all(
            name in notices
            for name in ("lesser general", "numpy", "pyqtgraph", "calamine", "xlsxwriter")
        )

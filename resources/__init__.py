"""The files that ship with the program."""

from pathlib import Path

_FOLDER = Path(__file__).parent

ICON = _FOLDER / "icon.png"
NOTICES = _FOLDER / "THIRD-PARTY-NOTICES.txt"
"""Only in a built executable, which is what carries the libraries."""
EXAMPLES = {
    "The paper's example": _FOLDER / "examples" / "paper.reorder",
    "Imported goods, by sea or air": _FOLDER / "examples" / "imported-goods.reorder",
    "A slow-moving spare part": _FOLDER / "examples" / "spare-part.reorder",
    "Cases of 48 with a service target": _FOLDER / "examples" / "cases.reorder",
    "A small catalogue with sales": _FOLDER / "examples" / "catalogue.reorder",
}
FIRST_EXAMPLE = next(iter(EXAMPLES.values()))


def user_guide() -> Path:
    """A wheel or an executable holds a copy of the one in a checkout's docs."""
    packaged = _FOLDER / "help" / "user-guide.md"
    return packaged if packaged.exists() else _FOLDER.parent / "docs" / "user-guide.md"

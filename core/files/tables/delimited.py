"""CSV and its relatives."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from core.errors import InputError
from core.files.tables.sheet import MOST_ROWS, Sheet, check_size, sheet_of
from core.progress import Progress, unwatched

_DELIMITERS = "\t;,|"
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x19]")
_SAMPLE_CHARACTERS = 200_000
_SAMPLE_ROWS = 60
_ROWS_BETWEEN_REPORTS = 5000

csv.field_size_limit(10_000_000)


def read_delimited(
    name: str, content: bytes, encoding: str, progress: Progress = unwatched
) -> Sheet:
    if content.count(b"\n") > MOST_ROWS:
        check_size(name, MOST_ROWS + 1, 1)
    raw = io.BytesIO(content)
    try:
        text = io.TextIOWrapper(raw, encoding, newline="")
        sample = text.read(_SAMPLE_CHARACTERS)
        if 50 * len(_NOT_TEXT.findall(sample)) > len(sample) or sample.startswith("%PDF"):
            raise InputError(f"{name} is not a table. Use CSV, TSV, xlsx, xls or ods.")
        stated = _SEP_LINE.fullmatch(re.split("[\r\n]", sample, maxsplit=1)[0])
        delimiter = stated[1] if stated else _likely_delimiter(sample)
        text.seek(0)

        def rows() -> Iterator[list[str]]:
            if stated:
                text.readline()
                yield []
            for number, row in enumerate(_rows(name, text, delimiter)):
                if number % _ROWS_BETWEEN_REPORTS == 0:
                    progress(raw.tell() / len(content))
                yield row

        return sheet_of(name, rows(), delimiter)
    except UnicodeError as error:
        raise InputError(
            f"{name} is not valid {encoding} text. Save it again as CSV UTF-8, or choose another"
            " encoding."
        ) from error


def pasted_rows(text: str) -> list[list[str]]:
    """The cells of a block copied from a spreadsheet."""
    return list(_rows("The clipboard", io.StringIO(text, newline=""), "\t"))


def _likely_delimiter(sample: str) -> str:
    """The one that splits the most rows alike. A tie goes against the comma, which numbers hold."""

    def agreement(delimiter: str) -> tuple[int, bool]:
        lines = islice(io.StringIO(sample, newline=""), _SAMPLE_ROWS)
        rows = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return widths.total() + max(widths.values(), default=0), delimiter != ","

    best = max(_DELIMITERS, key=agreement)
    return best if agreement(best)[0] else ","


def _rows(name: str, text: Iterator[str], delimiter: str) -> Iterator[list[str]]:
    """Strictly, since a stray quotation mark would otherwise swallow the rows after it."""
    last_line = ""

    def lines() -> Iterator[str]:
        nonlocal last_line
        for line in text:
            last_line = line
            yield line.rstrip("\x1a")

    # Only a space before a quotation mark is skipped: a user's own columns pass unchanged.
    reader = csv.reader(lines(), delimiter=delimiter, strict=True)
    while True:
        finished = reader.line_num
        try:
            row = next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            if reader.line_num > finished + 1 or last_line.count('"') % 2:
                raise InputError(
                    f"{name}, line {finished + 1}: a quotation mark opens a cell and is not"
                    " closed. Remove it, or double it."
                ) from error
            row = next(csv.reader([last_line], delimiter=delimiter))
        if f'{delimiter} "' in last_line and reader.line_num == finished + 1:
            row = next(csv.reader([last_line], delimiter=delimiter, skipinitialspace=True))
        yield row

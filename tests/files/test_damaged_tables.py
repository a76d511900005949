"""Whatever happens to a table, the command ends with a result or a message."""

import random

import pytest

from tests.files.workbooks import ods, xls, xlsx
from tests.support import COST_OPTIONS, FIXTURES

ROWS = [["item", "demand", "sd"], ["A", 600, 7], ["B", 30, "2"]]
SAMPLES = {
    "items": (
        [],
        b"Report\nSKU;Demand;SD;Fill rate %;Bin\nA;1.200,5;7;95;x\nB;30;2;;y\nTotal;1230,5\n",
    ),
    "routes": (
        [FIXTURES / "known-answers" / "items.csv", "--routes"],
        (FIXTURES / "known-answers" / "routes.csv").read_bytes(),
    ),
    "transactions": (
        ["--history"],
        b"date,item,qty\n13/01/2024 10:00,A,5\n20/01/2024,B,7\n30/01/2024,A,-5\n",
    ),
    "across": (["--history"], b"item,price,2024-01,2024-02,2024-03\nA,3,1,NA,0\nB,4,2,,5\n"),
    "down": (["--history"], b"Year,Week,A,B\n2024,51,1,2\n2024,52,3,4\n2025,1,5,6\n"),
    **{make.__name__: ([], make({"S": ROWS})) for make in (xlsx, xls, ods)},
}
PIECES = [
    b"",
    b",",
    b";",
    b'"',
    b"\n",
    b"\0",
    b"-",
    b"9999",
    b"1e400",
    b"\xff",
    b"%",
    b" ",
    b"0",
    b"W",
    b"\t",
    "²".encode(),
]


def damaged(content, seed):
    chance, content = random.Random(seed), bytearray(content)
    for _ in range(chance.choice([1, 1, 2, 6])):
        at = chance.randrange(len(content))
        piece = chance.choice(PIECES)
        content[at : at + chance.choice([0, 1, len(piece), 8])] = piece
    return bytes(content[: chance.randrange(len(content))] if chance.random() < 0.15 else content)


@pytest.mark.parametrize("sample", SAMPLES)
def test_damage_gives_a_message_or_a_result(command, write, sample):
    before, content = SAMPLES[sample]
    for seed in range(120):
        status, out, err = command(
            "solve", *before, write("table", damaged(content, seed)), *COST_OPTIONS
        )
        assert out.startswith("item,status") if status < 2 else (err and not out), seed

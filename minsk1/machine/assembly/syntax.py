"""Splits a line of source into its parts."""

import re
from typing import NamedTuple

from minsk1.limits import MAX_STATEMENT_LENGTH
from minsk1.machine.assembly.expressions import NAME
from minsk1.machine.words import DASHES

_CODE = re.compile(r'(?:[^;"]+|"[^"]*"?)*+')  # a line up to its comment
_LABEL = re.compile(rf"({NAME})\s*:\s*")
_EQUATION = re.compile(rf"({NAME})\s*(=.*)", re.DOTALL)
_STATEMENT = re.compile(r'(.?[^\s"\[]*)\s*(.*)', re.DOTALL)


class Parts(NamedTuple):
    """`label: head operands ; comment`. An equation's head is its name, and `=` is an operand."""

    labels: tuple[str, ...]
    head: str
    operands: str
    comment: str
    is_equation: bool
    too_long: bool

    @property
    def keyword(self) -> str:
        return self.head.lower()

    @property
    def items(self) -> list[str]:
        """The operands between the commas, without the index."""
        items = self.operands.translate(DASHES).partition("[")[0].split(",")
        return [item.strip() for item in items]


def split_line(line: str) -> Parts:
    whole = _CODE.findall(line)[0]
    code, labels = whole.strip()[:MAX_STATEMENT_LENGTH], []
    while label := _LABEL.match(code):
        labels.append(label[1])
        code = code[label.end() :]
    equation = _EQUATION.match(code)
    head, operands = equation.groups() if equation else _STATEMENT.findall(code)[0]
    too_long = len(whole.strip()) > MAX_STATEMENT_LENGTH
    return Parts(tuple(labels), head, operands, line[len(whole) :], bool(equation), too_long)

"""One line for each order executed."""

from collections.abc import Mapping

from minsk1.machine.assembly.disassembler import address_names, format_statement
from minsk1.machine.computer import Machine
from minsk1.machine.words import format_fields, format_word

HEADING = f"{'order':>7}  cell  {'word':16}  {'statement':27}  {'accumulator':13}  wrote"


class Tracer:
    """Steps a machine, and describes each order as it stood in core when it ran."""

    def __init__(self, machine: Machine, labels: Mapping[str, int]) -> None:
        self._machine = machine
        self._names = address_names(labels)

    def step(self) -> str:
        machine = self._machine
        address, word = machine.pc, machine.read(machine.pc)
        machine.step()
        cell = machine.last_write
        wrote = "" if cell is None else f"{cell:04o} {self._names.get(cell, '')}"
        return (
            f"{machine.orders:7}  {address:04o}  {format_fields(word)}"
            f"  {format_statement(word, self._names):27}  {format_word(machine.accumulator)}"
            f"  {wrote}"
        ).rstrip()

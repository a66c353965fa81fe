"""The few ways in which reports differ between FIX versions."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Dialect:
    execution: str  # what opens a report of something new
    status: str  # and an answer to a status request, given the order's status
    part_fill: str  # ExecType(150)
    full_fill: str
    replaced: str  # OrdStatus(39) of a replaced order with no fills
    slid: str  # ExecRestatementReason(378)


DIALECTS = {
    "FIX.4.2": Dialect("20=0\x01150=", "20=3\x01150={}", "1", "2", "5", "6"),
    "FIX.4.4": Dialect("150=", "150=I", "F", "F", "0", "3"),
}

"""What the audit of a shaft in torsion looks for."""

from itertools import pairwise

from solver.mechanics.torque import no_torque
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.route import Flag
from solver.worksheet.steps import Worksheet


def unjoinable(worksheet: Worksheet, at: Evaluation) -> list[Flag]:
    """Flags each bore that is at least as wide as the segment beside it."""
    named, flags = worksheet.quantities, []
    for pair in pairwise(range(1, len(worksheet.diagrams["T"].pieces) + 1)):
        for tube, other in (pair, pair[::-1]):
            bore = named.get(f"bore{tube}")
            outer = named.get(f"outer{other}") or named.get(f"d{other}")
            if bore and outer:
                flags.append(at(bore) >= at(outer))
    return flags


FINDINGS = {"no_torque": no_torque, "unjoinable": unjoinable}

"""The joints of a structure as a matrix of numbers: what can move, what is redundant, and how far each node goes.

No key prints it. A column is a force that statics finds, and a row is an equation of one joint.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.structure.model import Effort, Force, Node, Reaction, Structure
from solver.worksheet.formula import ZERO, Formula, Function, Value, item_of
from solver.worksheet.steps import kept

Matrix = NDArray[np.float64]
SINGULAR = 1e-8  # of the largest singular value: a smaller one counts as zero
STURDY = 0.02  # a redundant whose part in the states of self-stress is less than this is taken only as a last resort
SAMPLES = 3  # of many variants, lest one whose sizes happen to agree should stand for all


class Freedom(NamedTuple):
    letter: str  # u, v or turn
    node: Node


class Redundants(NamedTuple):
    """The `open` ones only stretch members that are taken not to stretch, so no displacement decides them."""

    decided: list[Force]
    open: list[Force]


class Kinematics:
    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        turning = {node for node in structure.nodes if structure.held_rigidly(node) or "M" in node.holds}
        letters = {node: ("u", "v", "turn") if node in turning else ("u", "v") for node in structure.nodes}
        self.freedoms = [Freedom(letter, node) for node in structure.nodes for letter in letters[node]]
        moments = [Effort("M", end) for member in structure.members for end in member.ends if not end.is_pinned]
        stretches = [Effort("N", member.ends[0]) for member in structure.members]
        self.forces: list[Force] = [*structure.reactions, *stretches, *moments]
        self._geometry = [part for member in structure.members for part in (member.length, *member.along)]
        self._geometry += [part for node in structure.nodes for part in node.normal]
        self.variant, self._motions, self._states = min(
            map(self._decomposed, self._samples()), key=lambda one: len(one[1])
        )

    @property
    def degree(self) -> int:
        return len(self._states)

    @cached_property
    def moving(self) -> list[Node]:
        """Returns the nodes that can move while no member deforms. A sound structure has none."""
        moves = dict(zip(self.freedoms, abs(self._motions).sum(axis=0) > 1e-6, strict=True))
        shifted = [node for node in self.structure.nodes if moves[Freedom("u", node)] or moves[Freedom("v", node)]]
        return shifted or [freedom.node for freedom in self.freedoms if moves[freedom]]

    def is_redundant(self, force: Force) -> bool:
        """Tells whether statics alone leaves this force open."""
        return bool((abs(self._part_of(force, self._states)) > SINGULAR).any())

    @property
    def has_rigid_redundant(self) -> bool:
        """Tells whether a state of self-stress bends rigid members and deforms no other, so that nothing decides it."""
        return any(self._is_open(force) for force in self.forces if isinstance(force, Effort) and force.letter == "M")

    def redundants(self, preferred: Sequence[Force]) -> Redundants:
        """Chooses the forces to release: the `preferred` ones in their order, as far as they will serve."""
        candidates = [*preferred, *self.forces]
        decided = [force for force in candidates if not self._is_open(force)]
        return Redundants(self._independent(decided, self._states), self._independent(candidates, self._open_states))

    def displacements(self, deformations: Mapping[Force, Formula]) -> dict[Freedom, Formula]:
        """Returns every node's displacements, from the deformation on which each force does its work."""
        count = len(self._geometry)

        def solved(*values: Value) -> Value:
            numbers = np.broadcast_arrays(*values)
            matrix, given = np.nan_to_num(self._matrix(numbers[:count])), np.stack(numbers[count:], axis=-1)
            found = (given[..., None, :] @ np.linalg.pinv(matrix))[..., 0, :]
            cleaned: Value = found * (abs(found) > 1e-10 * abs(found).max(axis=-1, keepdims=True)) + 0.0
            return cleaned

        together = kept(Function((*self._geometry, *(deformations.get(one, ZERO) for one in self.forces)), "", solved))
        return {freedom: item_of(together, row) for row, freedom in enumerate(self.freedoms)}

    @cached_property
    def _open_states(self) -> Matrix:
        flexible = {("M", "beam"), ("N", "rod")}
        efforts = (force for force in self.forces if isinstance(force, Effort))
        return self._without([one for one in efforts if (one.letter, one.end.member.type) in flexible], self._states)

    def _is_open(self, force: Force) -> bool:
        return bool((abs(self._part_of(force, self._open_states)) > SINGULAR).any())

    def _without(self, forces: Iterable[Force], states: Matrix) -> Matrix:
        """Returns those combinations of the states in which all these forces are zero."""
        parts = states[:, [self.forces.index(force) for force in forces]]
        if not parts.size:
            return states
        combinations, sizes, _ = np.linalg.svd(parts)
        found: Matrix = combinations.T[(sizes > SINGULAR).sum() :] @ states
        return found

    def _independent(self, candidates: Sequence[Force], states: Matrix) -> list[Force]:
        chosen: list[Force] = []
        for least in (STURDY, SINGULAR):
            for force in candidates:
                if len(states) and np.linalg.norm(self._part_of(force, states)) > least:
                    chosen.append(force)
                    states = self._without([force], states)
        return chosen

    def _part_of(self, force: Force, states: Matrix) -> Matrix:
        return states[:, self.forces.index(force)]

    def _samples(self) -> list[int]:
        values = np.broadcast_arrays(*(np.atleast_1d(self.structure.probe.at(part)) for part in self._geometry))
        sound = np.flatnonzero(
            np.isfinite(values).all(axis=0) & (np.array(values[: 3 * len(self.structure.members) : 3]) > 0).all(axis=0)
        )
        return sorted({int(sound[(len(sound) - 1) * i // (SAMPLES - 1)]) for i in range(SAMPLES) if len(sound)}) or [0]

    def _decomposed(self, variant: int) -> tuple[int, Matrix, Matrix]:
        """Returns the variant with its free motions and its states of self-stress, each as a row."""
        values = np.array([self.structure.probe.sample(part, variant) for part in self._geometry])
        lengths = slice(0, 3 * len(self.structure.members), 3)
        with np.errstate(all="ignore"):
            values[lengths] /= values[lengths].mean()
            motions, sizes, states = np.linalg.svd(np.nan_to_num(self._matrix(list(values)), posinf=0, neginf=0))
        rank = int((sizes > SINGULAR * sizes.max()).sum())
        return variant, motions.T[rank:], states[rank:]

    def _matrix(self, geometry: Sequence[Value]) -> Matrix:
        """A column also tells the deformation, on which its force does work, from the displacements of the nodes."""
        structure, numbers = self.structure, iter(geometry)
        shapes = {member: (next(numbers), next(numbers), next(numbers)) for member in structure.members}
        normals = {node: (next(numbers), next(numbers)) for node in structure.nodes}
        rows = {freedom: row for row, freedom in enumerate(self.freedoms)}
        matrix = np.zeros((*np.shape(geometry[0]), len(rows), len(self.forces)))

        def push(column: int, node: Node, x: Value, y: Value) -> None:
            matrix[..., rows[Freedom("u", node)], column] += x
            matrix[..., rows[Freedom("v", node)], column] += y

        for column, force in enumerate(self.forces):
            if isinstance(force, Reaction) and force.letter == "M":
                matrix[..., rows[Freedom("turn", force.node)], column] = 1
            elif isinstance(force, Reaction):
                push(column, force.node, *{"Rx": (1, 0), "Ry": (0, 1)}.get(force.letter, normals[force.node]))
            else:
                member, sense = force.end.member, 1 if force.end.is_start else -1
                length, x, y = shapes[member]
                if force.letter == "M":
                    x, y = -sense * y / length, sense * x / length
                    matrix[..., rows[Freedom("turn", force.end.node)], column] = -sense
                push(column, member.end, x, y)
                push(column, member.start, -x, -y)
        return matrix

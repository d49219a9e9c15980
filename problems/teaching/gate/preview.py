"""What an action would do, as the teacher is shown it before they agree."""

import hashlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import astuple, dataclass

from problems.models import Student
from problems.teaching.gate.positions import Difference
from problems.teaching.work.seen_keys import Exposure


@dataclass(frozen=True)
class Preview:
    differences: Sequence[Difference]
    exposures: Sequence[Exposure]
    no_fresh_variant: Collection[Exposure]
    numbers: Mapping[Student, int]  # by which a Consent names the exposed

    @property
    def digest(self) -> str:
        """Returns a digest of the preview with no ids, since rows that were rolled back get others the next time."""
        lines = [(d.student.listed, str(d.assignment), astuple(d.before), astuple(d.after)) for d in self.differences]
        keys = [(self.numbers[e.student], e.problem.task.number, e.seen) for e in self.exposures]
        return hashlib.sha256(repr(sorted(map(repr, [*lines, *keys]))).encode()).hexdigest()[:32]


class UnconfirmedError(Exception):
    """Nothing has been changed. The same action goes through with a Consent to this preview."""

    def __init__(self, preview: Preview) -> None:
        super().__init__(preview)
        self.preview = preview

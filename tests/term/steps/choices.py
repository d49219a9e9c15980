"""What Hypothesis chooses among at a step, and the effects that a button may promise."""

from hypothesis import strategies as st

from tests.cast import DAY, MINUTE
from tests.term.people import HOUR

WHICH = st.sampled_from([0, 0, 0, 1, 2, 3, 4, 5])  # an accident takes several steps with one student
ANSWER = st.sampled_from(["go ahead", "go ahead", "let them keep", "go back"])
RULES = st.fixed_dictionaries(
    {
        "mode": st.sampled_from(["homework", "exam", "homework", "exam", "tickets", "pile"]),
        "written": st.sampled_from(["", "read", "accepted", "defended"]),
        "release": st.sampled_from(["at-close", "by-hand"]),
        "allotment": st.sampled_from(["list", "distinct"]),
        "counted": st.sampled_from(["best", "last"]),
        "attempts": st.sampled_from([3, 1]),
        "due_at": st.sampled_from([2 * HOUR, DAY]),
    },
    optional={"opens_at": st.just(HOUR), "late_until": st.just(DAY + HOUR)},
)
SETTING = st.sampled_from(
    [
        *[("due_at", time) for time in (DAY, 3 * DAY, -MINUTE, HOUR)],
        *[("opens_at", time) for time in (HOUR, "")],
        *[("late_until", time) for time in (4 * DAY, "")],
        *[("minutes", 600), ("minutes", 5), ("attempts", 1), ("attempts", 5), ("late_credit", 70)],
        *[("counted", "last"), ("counted", "best"), ("release", "at-close"), ("release", "by-hand"), ("title", "New")],
        *[("written", "defended"), ("written", "")],
    ]
)
REOPENS, MARKS = {"opens", "uncounts"}, {"raises", "lowers", "zeroes", "grades", "uncounts"}
TAKES, GIVES = {"closes", "lowers", "uncounts", "hides key", "hides marks"}, {"opens", "raises", "grades"}


def step(**arguments):
    def with_arguments(method):
        method.arguments = st.fixed_dictionaries(arguments)
        return method

    return with_arguments


def pick(rows, which):
    rows = list(rows.order_by("pk") if hasattr(rows, "order_by") else rows)
    return rows[which % len(rows)] if rows else None

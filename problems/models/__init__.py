"""What is stored, one file a subject."""

from problems.models.answers import Attempt, Draft, LateAnswer, Mark, SeenKey
from problems.models.assignments import Assignment, IssuedProblem, Task, Work
from problems.models.history import Change, Outage
from problems.models.people import Group, Link, Student, Teacher
from problems.models.tables import Picture, Scheme, SizeSeries, Steel, VariantTable
from problems.models.transient import Heartbeat, Misses, PrintJob

__all__ = [
    "Assignment",
    "Attempt",
    "Change",
    "Draft",
    "Group",
    "Heartbeat",
    "IssuedProblem",
    "LateAnswer",
    "Link",
    "Mark",
    "Misses",
    "Outage",
    "Picture",
    "PrintJob",
    "Scheme",
    "SeenKey",
    "SizeSeries",
    "Steel",
    "Student",
    "Task",
    "Teacher",
    "VariantTable",
    "Work",
]

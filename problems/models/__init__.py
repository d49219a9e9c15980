"""What is stored, one file a subject."""

from problems.models.answers import Attempt, Draft, Mark
from problems.models.assignments import Assignment, Change, IssuedProblem, Task, Work
from problems.models.passing import Misses, PrintJob
from problems.models.people import Group, Link, Student, Teacher
from problems.models.tables import Scheme, SizeSeries, Steel, VariantTable

__all__ = [
    "Assignment",
    "Attempt",
    "Change",
    "Draft",
    "Group",
    "IssuedProblem",
    "Link",
    "Mark",
    "Misses",
    "PrintJob",
    "Scheme",
    "SizeSeries",
    "Steel",
    "Student",
    "Task",
    "Teacher",
    "VariantTable",
    "Work",
]

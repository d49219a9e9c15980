"""What is stored, one file a subject."""

from problems.models.answers import Attempt, Draft, LateAnswer, Mark, SeenKey
from problems.models.assignments import Assignment, IssuedProblem, PastSitting, Task, Work
from problems.models.gradebook import GradeColumn, TypedMark
from problems.models.history import Change, Outage
from problems.models.lti import Activity, Course, Delivery, Launch, Member, Platform, ToolKey
from problems.models.people import Group, Link, Student, Teacher
from problems.models.tables import Picture, Scheme, SizeSeries, Steel, VariantTable
from problems.models.tickets import Ticket, TicketProblem
from problems.models.transient import Heartbeat, KeptDraft, Misses, PrintJob
from problems.models.written import Comment, Page, Question, Scan

__all__ = [
    "Activity",
    "Assignment",
    "Attempt",
    "Change",
    "Comment",
    "Course",
    "Delivery",
    "Draft",
    "GradeColumn",
    "Group",
    "Heartbeat",
    "IssuedProblem",
    "KeptDraft",
    "LateAnswer",
    "Launch",
    "Link",
    "Mark",
    "Member",
    "Misses",
    "Outage",
    "Page",
    "PastSitting",
    "Picture",
    "Platform",
    "PrintJob",
    "Question",
    "Scan",
    "Scheme",
    "SeenKey",
    "SizeSeries",
    "Steel",
    "Student",
    "Task",
    "Teacher",
    "Ticket",
    "TicketProblem",
    "ToolKey",
    "TypedMark",
    "VariantTable",
    "Work",
]

"""Which assignment a link in a course opens, and which column of the course's gradebook is its own.

A link carries a key that means something only in its own course. In a course that was copied for another year, or
with a key that someone has typed, it opens nothing until a teacher picks an assignment of their own for it.
"""

from django.db import transaction

from problems.exchange.gradebook_export import out_of
from problems.exchange.lti import services
from problems.exchange.lti.calls import text
from problems.exchange.lti.launches import message_of
from problems.exchange.lti.messages import ResourceLink, reply
from problems.models import Activity, Assignment, Course, Launch
from problems.teaching.accounts import digest_of


def opened_by(launch: Launch) -> Activity | None:
    message = message_of(launch)
    return _place(launch.course, message.key, message.link_id, message.line_item_url) if message.link_id else None


@transaction.atomic
def pick(launch: Launch, assignment: Assignment | None) -> None:
    """Notes the teacher's choice of an assignment for a link that is being made, or for the one that was opened.

    Moodle gives a course's class list only once it has a link, so a teacher with no group makes one with no assignment.
    """
    message, course = message_of(launch), _locked(launch.course)
    if assignment:
        launch.chosen = Activity(course=course, assignment=assignment, key=message.key)
        if message.return_url:
            launch.chosen.key, launch.chosen.out_of = _key_of(launch), _full_marks(assignment)
        launch.chosen.save()
        if not message.return_url:
            _settle(launch.chosen, message.link_id, message.line_item_url)
    launch.picked = True
    launch.save()


def answer_to(launch: Launch) -> dict[str, str]:
    """Returns where the teacher's browser posts their choice, and what."""
    message, activity = message_of(launch), launch.chosen
    link = (
        ResourceLink(_key_of(launch), activity.assignment.title, activity.out_of)
        if activity
        else ResourceLink(_key_of(launch))
    )
    return {"url": message.return_url, "token": reply(message, launch.course.platform, link)}


def read_columns(course: Course) -> None:
    """Reads the names and maxima of a course's columns, and finds those of links that nobody has opened yet."""
    for column in services.columns_of(course):
        key, url = text(column, "resourceId", 64), text(column, "id", 2000)
        if key and course.activities.filter(key=key, line_item_url="").exists():
            _place(course, key, text(column, "resourceLinkId"), url)
        if url and isinstance(most := column.get("scoreMaximum"), int | float) and 0 < most < 10**9:
            course.activities.filter(line_item_url=url).update(title=text(column, "label"), out_of=most)


def _key_of(launch: Launch) -> str:
    return digest_of(launch.nonce)[:24]


def _full_marks(assignment: Assignment) -> int:
    """Returns the full marks on its groups' scale, if they have one."""
    scales = {out_of(group) for group in assignment.groups.all()}
    return scales.pop() if len(scales) == 1 else 100


def _place(course: Course, key: str, link_id: str, line_item_url: str) -> Activity | None:
    known = course.activities.filter(link_id=link_id).first() if link_id else None
    if known and (known.key, known.line_item_url) == (key, line_item_url):
        return known
    with transaction.atomic():
        all_here = list(_locked(course).activities.all())
        known = next((one for one in all_here if link_id and one.link_id == link_id), None)
        with_key = [one for one in all_here if key and one.key == key]
        if with_key and known not in with_key:
            # It is new, or it has been given another assignment, or it is a duplicate made within the course.
            unplaced = next((one for one in with_key if not one.link_id), None)
            known = unplaced or course.activities.create(
                assignment=with_key[0].assignment, key=key, out_of=with_key[0].out_of
            )
        if known:
            _settle(known, link_id, line_item_url)
        return known


def _settle(activity: Activity, link_id: str, line_item_url: str) -> None:
    """It takes over from whatever this link opened before, and with that the cells which are to be emptied."""
    for earlier in activity.course.activities.exclude(pk=activity.pk):
        if (link_id and earlier.link_id == link_id) or (line_item_url and earlier.line_item_url == line_item_url):
            earlier.deliveries.exclude(member__in=activity.deliveries.values("member")).update(activity=activity)
            earlier.delete()
    activity.link_id, activity.line_item_url = link_id, line_item_url
    activity.save()


def _locked(course: Course) -> Course:
    return Course.objects.select_for_update(no_key=True).get(pk=course.pk)

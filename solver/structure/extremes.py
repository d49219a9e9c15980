"""The extremes inside a member: of M where Q passes through zero, and of Q where the load does."""

from functools import partial

from solver.structure.model import Effort, Element
from solver.structure.spans import Intensity, over
from solver.structure.working import Working
from solver.worksheet.choices import any_of, below, either, largest, slips, when
from solver.worksheet.formula import Formula, total
from solver.worksheet.steps import REPORTED

Turns = tuple[tuple[Formula, Formula], ...]


def moment_turns(working: Working, member: Element, load: Intensity) -> Turns:
    if load.is_absent:
        return ()
    shear, l = working.ends_of("Q", member), member.length
    place, crosses = load.zero_of(shear), below(shear[0] * shear[1], 0)
    if not _changes_its_sign(working, load):
        return (_extreme(working, member, load, place, crosses),)
    changes, (near, far) = below(load.start * load.end, 0), load.both_zeros_of(shear[0])
    has_near, has_far = (below(0, root) * below(root, l) for root in (near, far))
    first = when(changes, when(has_near, near, far), place), when(changes, largest([has_near, has_far]), crosses)
    return _extreme(working, member, load, *first), _extreme(
        working, member, load, far, changes * has_near * has_far, "2"
    )


def shear_turns(working: Working, member: Element, load: Intensity) -> Turns:
    if not _changes_its_sign(working, load):
        return ()
    measures, i, letters = working.worksheet.measures, member.number, working.naming.of_member(member)
    exists = below(load.start * load.end, 0)
    step = partial(working.worksheet.step, only_if=exists, shown_with="shear-force", stage="extreme-shear", member=i)
    x = step(f"x{i}_unloaded", f"z_{letters}", over(load.start * member.length, -load.rise), measures.length)
    value = working.ends_of("Q", member)[0] - load.start * x / 2
    return ((x / member.length, step(f"Q{i}_turn", f"Q_{letters} extreme", value, measures.force)),)


def _changes_its_sign(working: Working, load: Intensity) -> bool:
    return not load.is_uniform and not working.structure.probe.is_zero(below(load.start * load.end, 0))


def _extreme(
    working: Working, member: Element, load: Intensity, place: Formula, exists: Formula, second: str = ""
) -> tuple[Formula, Formula]:
    naming, measures, i = working.naming, working.worksheet.measures, member.number
    (shear, last), moment, l = working.ends_of("Q", member), working.ends_of("M", member)[0], member.length
    is_asked = naming.topic(Effort("M", member.ends[0])) != REPORTED
    step, letters = partial(working.worksheet.step, only_if=exists, member=i), naming.of_member(member)

    wrong = {"extreme-from-right": l - place}
    if not load.is_uniform:
        wrong["extreme-as-straight"] = l * shear / (shear - last)
    letter = "z′" if _changes_its_sign(working, load) else "z"  # a plain z is then where Q has its extreme
    symbol, topic = f"{letter}_{letters} {second}".strip(), "extreme-place" if is_asked else REPORTED
    x = step(f"x{i}_extreme{second}", symbol, slips(place, wrong), measures.length, topic)
    working.worksheet.formerly(f"x_{letters} {second}", x)
    if is_asked and not second:
        no_shear = total([shear, *(-term for term in load.up_to(x))])
        step(f"no-shear{i}", f"Q_y({symbol})", no_shear, measures.force, shown_with=topic, stage="no-shear")

    by_law = working.bodies.law("M", member.ends[0], x, working.values)
    from_the_start = total([moment, shear * x, *(-term for term in load.moment_at(x))])
    right = (
        any_of(moment + shear * x / 2, by_law, from_the_start) if load.is_uniform else either(from_the_start, by_law)
    )
    wrong = {"half-left-out": moment + shear * x} | (
        {} if load.is_uniform else {"extreme-as-straight": moment + shear * x / 2}
    )
    symbol, topic = f"M_{letters} extreme {second}".strip(), "extreme-moment" if is_asked else REPORTED
    step = partial(step, family=naming.family(Effort("M", member.ends[0])), sides=naming.sides(member))
    return x / l, step(f"M{i}_extreme{second}", symbol, slips(right, wrong), measures.moment, topic)

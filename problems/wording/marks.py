"""What a student reads about each field. No message holds a number of the problem."""

from django.utils.translation import gettext_lazy as _

from problems.wording.errors import REASONS
from solver import FieldMark, Verdict

VERDICTS = {
    Verdict.CORRECT: _("Correct"),
    Verdict.FOLLOW_THROUGH: _("Follows from an earlier error"),
    Verdict.WRONG: _("Wrong"),
    Verdict.UNREADABLE: _("Unreadable"),
    Verdict.BLANK: _("No answer"),
}
NOTES = {
    "two-digits": _("It is rounded to two digits. Next time give three."),
    "from-zero": _("It follows from a zero that should not be zero, and so earns nothing."),
    "from-absurd": _("It follows from a number that is over a thousand times off, and so earns nothing."),
}

SLIPS = {
    "sign": _("The sign looks wrong. Keep to one sign rule throughout."),
    "unit-scale": _("This looks out by a power of ten. Check the units."),
    "too-few-digits": _("This is rounded too far. Give three significant digits."),
    "numbered-backwards": _("These seem to be in the reverse order. The steps are numbered from the left."),
    "not-in-parameter": _("This looks like N·m, but the field counts in M. Divide by M."),
    "loads-not-summed": _(
        "This looks like an applied moment. A torque is the sum of all the moments on one side of the cut."
    ),
    "wrong-end": _("The moments seem summed from the wrong end. Sum from the free end, or count the wall's reaction."),
    "senses-ignored": _("The moments seem added with one sign. The driving moment opposes the driven ones."),
    "signed-maximum": _("The largest torque is the largest in size, whatever its sign."),
    "driver-as-maximum": _(
        "This seems to use the driving moment. Size the shaft by the largest torque in the diagram."
    ),
    "axial-modulus": _("This seems to use the axial section modulus. Torsion needs the polar one."),
    "axial-inertia": _("This seems to use the axial moment of inertia. Torsion needs the polar one."),
    "polar-for-bending": _("This seems to use the polar section modulus. Bending needs the axial one."),
    "bore-ignored": _("The tube seems taken as solid. Allow for its bore."),
    "bore-cubed": _("Look again at the power of the bore ratio c in the formula for a tube."),
    "diameter-as-radius": _("A diameter seems to stand where a radius belongs."),
    "largest-torque": _("This step has the largest torque. The dangerous step is the one with the largest stress."),
    "normal-yield": _("This seems to use the yield stress in tension. Torsion needs the one in shear."),
    "no-safety-factor": _("This looks like the yield stress itself. An allowable stress leaves a margin."),
    "safety-multiplied": _("The safety factor seems multiplied. It should lower the stress."),
    "resistance-not-halved": _("The design resistance is a normal stress. Look again at how [τ] follows from it."),
    "wrong-root": _("Look again at the degree of the root."),
    "rounded-down": _("This size is below the required one. Round up."),
    "not-in-series": _("This size is not in the standard series. Take one that is."),
    "oversized": _("This size is safe, but takes more metal than is needed. Take the nearest safe one in the series."),
    "required-carried": _("This seems worked with the required diameter. Go on with the accepted one."),
    "bore-rounded-up": _("A larger bore weakens the tube. Round the bore down."),
    "bore-from-accepted": _("The bore seems found from the accepted diameter. Find it from the required one."),
    "smaller-diameter": _("The shaft must be both strong and stiff. Look again at which diameter governs."),
    "ratio-inverted": _("The ratio looks upside down. It is the solid shaft's weight over the tube's."),
    "factor-multiplied": _("The factor k seems multiplied. Solve the strength condition for M again."),
    "factor-left-out": _("The dangerous step's factor k seems left out."),
    "largest-diameter": _("This seems to use the largest diameter for d. Here d is the smallest."),
    "rpm-as-omega": _("The speed seems left in revolutions a minute. Convert it to radians a second."),
    "turns-as-radians": _("The speed seems to be in revolutions a second. One revolution is 2π radians."),
    "omega-rounded": _("The angular speed seems taken as a tenth of n, which is too rough. Use πn/30."),
    "degrees-as-radians": _("The allowable twist seems left in degrees. Convert it to radians."),
    "angle-in-degrees": _("This looks like degrees, but the field is in radians. Convert it."),
    "distributed-ignored": _("The distributed torque seems left out."),
    "length-left-out": _("A distributed torque counts with the length over which it acts."),
    "mean-torque": _(
        "This seems to use the mean torque under the distributed load. Look at how the torque varies there."
    ),
    "end-torque": _("This seems to use the torque at one end. Under a distributed load it varies along the segment."),
    "twists-not-summed": _("This looks like one segment's twist. A section's angle sums the twists from the wall."),
    "half-left-out": _("The load grows from zero, so look again at the factor in the formula."),
    "stiffness-ignored": _("The load seems shared by the lengths alone. The segments differ in stiffness too."),
    "lengths-ignored": _("The lengths seem left out of the compatibility equation."),
    "shared-equally": _("The walls do not share the load equally. Write the compatibility equation."),
    "offset-ignored": _("The reaction seems placed at the bearing's middle. Look again at where this type reacts."),
    "pull-split": _("The sine and the cosine seem swapped in splitting the pull."),
    "couple-forgotten": _("An axial force off the axis also bends the shaft. Its couple seems left out."),
    "couple-reversed": _("Look again at the sense of the axial force's couple."),
    "planes-added": _("The two planes seem added. They are at right angles, so combine them geometrically."),
    "keyway-ignored": _("The keyway seems left out of the section moduli."),
    "teeth-ignored": _("A toothed section is checked by its effective diameter."),
    "stresses-added": _("Normal and shear stresses do not add. Use the energy criterion."),
    "overload-forgotten": _("This is the stress under the nominal load. The check is for the peak load."),
    "size-factor-ignored": _("The size factor seems left out."),
    "full-amplitude": _("Look again at the amplitude and the mean of a shear stress that rises from zero."),
    "root-left-out": _("Look again at the formula that combines the two safety factors."),
}


def note(mark: FieldMark, *, slips: bool = True) -> str:
    """What there is to say besides the verdict."""
    if mark.reason:
        return str(NOTES.get(mark.reason) or REASONS[mark.reason])
    return str(SLIPS[mark.mistake]) if mark.mistake and slips else ""

"""What a student reads about each slip in torsion. No message holds a number of the problem."""

from django.utils.translation import gettext_lazy as _

SLIPS = {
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
    "bore-ignored": _("The tube seems taken as solid. Allow for its bore."),
    "bore-cubed": _("Look again at the power of the bore ratio c in the formula for a tube."),
    "diameter-as-radius": _("A diameter seems to stand where a radius belongs."),
    "largest-torque": _(
        "This segment has the largest torque. The dangerous segment is the one with the largest stress."
    ),
    "normal-yield": _("This seems to use the yield stress in tension. Torsion needs the one in shear."),
    "no-safety-factor": _("This looks like the yield stress itself. An allowable stress leaves a margin."),
    "safety-multiplied": _("The safety factor seems multiplied. It should lower the stress."),
    "resistance-not-halved": _("The design resistance is a normal stress. Look again at how [τ] follows from it."),
    "wrong-root": _("Look again at the degree of the root."),
    "bore-from-accepted": _("The bore seems found from the accepted diameter. Find it from the required one."),
    "smaller-diameter": _("The shaft must be both strong and stiff. Look again at which diameter governs."),
    "ratio-inverted": _("The ratio looks upside down. It is the solid shaft's weight over the tube's."),
    "factor-multiplied": _("The factor k seems multiplied. Solve the strength condition for M again."),
    "factor-left-out": _("The dangerous segment's factor k seems left out."),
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
    "arrows-ignored": _("The moments seem added with one sign. Look at which way each of them turns."),
    "equilibrium-alone": _(
        "Equilibrium alone cannot give this moment, since the wall has a reaction too. Set the free end's angle of "
        "rotation to zero."
    ),
    "sized-by-torque": _("This seems sized by the largest torque. A thinner segment may need more, with less torque."),
    "ratio-ignored": _("The segments seem taken as all of diameter d. Allow for each one's own size."),
    "angle-in-radians": _("This looks like radians, but the field is in degrees. Convert it."),
    "larger-load": _("Every limit must hold. Look again at which of them is met first."),
    "shared-equally": _("The walls do not share the load equally. Write the compatibility equation."),
}

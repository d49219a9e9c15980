"""The words of the kinds that can be posed in parameters."""

from django.utils.translation import gettext_lazy as _

from problems.kinds.presentation import Words

PARAMETERS = Words(
    meanings={"q": _("distributed load"), "F": _("force"), "l": _("length")},
    labels={
        "in_terms_of": _("Loads, lengths and answers in terms of"),
        "q": _("Value of the parameter q"),
        "F": _("Value of the parameter F or P"),
        "l": _("Value of the parameter l or a"),
    },
    rare=("in_terms_of", "q", "F", "l"),
    options={
        **{f"in_terms_of.{letters}": ", ".join(letters) for letters in ("ql", "qa", "Fl", "Fa", "Pl", "Pa")},
        "in_terms_of.F": _("F, with lengths in metres"),
        "in_terms_of.P": _("P, with lengths in metres"),
    },
    reasons={
        "not-in-parameters": _(
            "When answers are in terms of parameters, give areas as multiples of one area, and give no heating or "
            "misfit."
        )
    },
)

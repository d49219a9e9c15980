from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import CommandError
from django.utils.translation import gettext as _

from problems.exchange.tables.problem_file import write_problem_file
from problems.invention.problem import invent, new_seed
from problems.invention.shortage import shortage
from problems.invention.sorts import SORTS
from problems.invention.sorts.sort import FEATURES
from problems.management.base import TorsionCommand
from problems.variants.limits import MOST_SCHEMES
from problems.variants.recipe import MOST_SEED, Recipe


class Command(TorsionCommand):
    help = "Write the file of a problem in which every variant has a scheme of its own."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", metavar="KIND", choices=SORTS, help=", ".join(SORTS))
        parser.add_argument("--count", type=int, default=30, metavar="N", help="how many variants; 30 by default")
        parser.add_argument("--level", type=int, default=1, choices=(1, 2, 3))
        parser.add_argument("--seed", type=int, metavar="S", help="the same seed gives the same file")
        wish: dict[str, Any] = {
            "nargs": "+",
            "action": "extend",
            "default": [],
            "choices": FEATURES,
            "metavar": "FEATURE",
        }
        parser.add_argument("--with", dest="must", **wish, help=f"what every scheme has: {', '.join(FEATURES)}")
        parser.add_argument("--without", dest="must_not", **wish, help="what no scheme has")
        parser.add_argument("--degree", type=int, metavar="D", help="the degree of static indeterminacy")
        parser.add_argument("-o", "--output", required=True, metavar="FILE")

    def handle(self, *args: Any, **options: Any) -> None:
        sort, count = SORTS[options["kind"]], options["count"]
        seed = new_seed() if options["seed"] is None else options["seed"]
        must, must_not = (tuple(sorted(set(options[name]))) for name in ("must", "must_not"))
        recipe = Recipe(sort.name, options["level"], seed, must, must_not, options["degree"])
        for option, value, least, most in (
            ("--count", count, 1, MOST_SCHEMES),
            ("--seed", seed, -MOST_SEED, MOST_SEED),
        ):
            if not least <= value <= most:
                message = _("%(option)s must be from %(least)s to %(most)s.")
                raise CommandError(message % {"option": option, "least": least, "most": most})
        if not sort.suits(recipe):
            message = _(
                "For %(kind)s, each of these can stand after --with or after --without: %(features)s. "
                "--degree can be: %(degrees)s."
            )
            degrees = ", ".join(map(str, sort.degrees)) or "—"
            raise CommandError(message % {"kind": sort.name, "features": ", ".join(sort.features), "degrees": degrees})
        problem = invent(recipe, count)
        if too_few := shortage(problem, count):
            raise CommandError(too_few)
        Path(options["output"]).write_bytes(write_problem_file(problem))

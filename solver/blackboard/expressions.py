"""An expression over named values, such as `qa²` or `σт/n`, for a place where a number can go."""

import re
from collections.abc import Callable, Collection, Mapping
from functools import cache
from itertools import pairwise

from solver.blackboard import angles
from solver.blackboard.building import Builder, BuiltTerm
from solver.blackboard.conversions import refuse_own_conversions
from solver.blackboard.dimensions import REVOLUTIONS, dimension_of
from solver.blackboard.names import FUNCTIONS, HYPERBOLIC, NAME, UNBRACKETED, key
from solver.blackboard.parsing import FormulaError, SyntaxNode, parse
from solver.blackboard.script import Measured
from solver.blackboard.two_readings import refuse_two_readings
from solver.reading.catalogue import RA40
from solver.reading.unit_names import meanings
from solver.worksheet.evaluation import Evaluation
from solver.worksheet.formula import Value
from solver.worksheet.route import Route
from solver.worksheet.steps import Given
from solver.worksheet.units import DEGREE, NUMBER, RPM, Unit

# A constant with its unit or its exponent is passed over. A name takes its power along.
_NAMED = re.compile(rf"\{{[^{{}}]*\}}|(?<=[0-9])[eE][-+][0-9]+|(?P<name>{NAME})(?P<power>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]+|\^[0-9]+)?")


def with_products(written: str, known: Collection[str], spelt: Callable[[list[str], str], str]) -> str:
    """Rewrites each name, or run of names such as `qa²`, as `spelt` says from their keys and the last one's power.

    Raises FormulaError for a run that the `known` keys do not make in exactly one way.
    """

    @cache
    def ways(rest: str) -> list[list[str]]:
        if not rest:
            return [[]]
        found = [[name, *more] for name in known if rest.startswith(name) for more in ways(rest[len(name) :])]
        return found[:2]

    def rewritten(found: re.Match[str]) -> str:
        name = found["name"]
        if not name or (key(name) not in known and name in (*FUNCTIONS, *HYPERBOLIC, "pi")):
            return found[0]
        products = [[key(name)]] if key(name) in known else ways(key(name)[:100])
        if not products and re.match(UNBRACKETED, name):
            raise FormulaError("needs-brackets", *found.span("name"))
        if len(products) != 1:
            raise FormulaError("two-products" if products else "no-such-column", *found.span("name"), name=name[:40])
        if len(products[0]) > 1 and meanings(name) and re.search("[0-9] $", written[: found.start()]):
            raise FormulaError("needs-braces", *found.span("name"))  # 5 kN, beside the columns k and N
        return spelt(products[0], found["power"] or "")

    return _NAMED.sub(rewritten, written)


def signed_terms(written: str) -> list[tuple[int, str]]:
    """Returns the terms of a sum, each as 1 or −1 and its text without that sign. Anything else is one term."""
    try:
        tree = parse(written)
    except FormulaError:
        tree = SyntaxNode("unread", 0, len(written))
    starts = [0, *(sign.start for sign in tree.parts[1::2] if tree.kind == "sum"), len(written)]
    terms = []
    for start, end in pairwise(starts):
        term = (whole := written[start:end].strip()).lstrip("+-−– ")
        minuses = len(re.findall("[-−–]", whole.removesuffix(term)))
        terms.append((-1 if minuses % 2 else 1, term))
    return terms


def work_out(formula: str, values: Mapping[str, Measured], unit: Unit) -> Value:
    """Returns its value from the values, which are by their keys. It must measure what the unit does.

    Raises FormulaError.
    """

    def find(name: str) -> Given | None:
        if not knows(name):
            return None
        amount, its = values[key(name)]
        amount, its = (amount * REVOLUTIONS.scale, REVOLUTIONS) if its is RPM else (amount, its)
        return Given((), name, name, its, amount)

    def named(node: SyntaxNode) -> BuiltTerm:
        if not (given := find(node.text)):
            raise node.error("no-such-column", name=node.text[:40])
        return BuiltTerm(given, dimension_of(given.unit))

    def knows(name: str) -> bool:
        return key(name) in values

    tree = parse(formula)
    refuse_two_readings(tree, knows, lambda name: knows(name) and values[key(name)].unit is NUMBER)
    builder = Builder(named, find, {}, RA40)
    built, dimension = builder(tree)
    if dimension and dimension != dimension_of(REVOLUTIONS if unit is RPM else unit):
        raise tree.error("unit-misfit", found=dimension.unit, wanted=unit)
    refuse_own_conversions(built, REVOLUTIONS if unit is RPM else unit, tree)
    if angles.in_degrees(unit) and angles.converts(built):
        raise tree.error("converts-angle")
    if unit is DEGREE:
        builder.need_an_angle(built, tree)
    return Evaluation(Route())(built) / (REVOLUTIONS.scale if unit is RPM else 1)

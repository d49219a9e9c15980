"""The names in a teacher's formulas: what may be one, when two are the same, and how one is printed."""

import re
import unicodedata

_LETTER = "A-Za-zΑ-Ωα-ορ-ωА-яЁёϑϕϵµ∆"  # π is never part of a name
_WORD = f"[{_LETTER}][{_LETTER}0-9_₀-₉ₐ-ₓₕ-ₜᵢ-ᵥⱼ′']*"
NAME = rf"\[{_WORD}\](?:_[{_LETTER}0-9]+|[{_LETTER}0-9₀-₉]*)|{_WORD}"
LONGEST_NAME = 30

IF = ("if", "если", "ЕСЛИ")
FUNCTIONS = {
    *("sqrt", "cbrt", "root", "abs", "min", "max", "ln", "lg", "exp", "round_up", "round_down", *IF),
    *("sin", "cos", "tg", "tan", "ctg", "cot", "arcsin", "asin", "arccos", "acos", "arctg", "atan"),
}
# These are functions only where no value or line has the name.
HYPERBOLIC = {"sh", "ch", "th", "cth", "sinh", "cosh", "tanh", "coth"}
UNBRACKETED = "(sin|cos|c?tg|tan)[0-9α-ω]"  # cos30° and cosα, as textbooks print them
# An answer's field goes by its name, so it must not take that of another part of a web form.
_OF_FORMS = {"do", "form", "seen", "tab", "ask", "sequence", "language", "action", "dataset", "elements", "id"}
RESERVED = {"pi", "csrfmiddlewaretoken", *FUNCTIONS, *_OF_FORMS}

_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХУасеорхуΑΒΕΖΗΙΚΜΝΟΡΤΥΧο∆'", "ABCEHKMOPTXYaceopxyABEZHIKMNOPTYXoΔ′", "_")
SPELT = {"α": "alpha", "θ": "theta", "σ": "sigma", "τ": "tau", "φ": "phi", "ω": "omega"}


def is_name(written: str) -> bool:
    return len(written) <= LONGEST_NAME and re.fullmatch(NAME, written) is not None


def key(name: str) -> str:
    """The same for `d1`, `d₁` and `d_1`, and for letters that look the same."""
    return unicodedata.normalize("NFKC", name).translate(_LOOK_ALIKES)


def keys_in(formula: str) -> set[str]:
    """Whether or not it can be read."""
    return set(map(key, re.findall(NAME, formula)))


def built_in_keys(name: str) -> list[str]:
    """What it may mean among a built-in kind's quantities: `[τ]` is tau_allow, and `T1` may be T1_start.

    `[n]` is the safety factor, whatever subscript the kind prints it with.
    """
    spelt = "".join(SPELT.get(letter, letter) for letter in key(name))
    return [spelt, f"{spelt}start", "n" if spelt == "[n]" else re.sub(r"\[(.*)\]", r"\1allow", spelt)]


def symbol_of(name: str) -> str:
    """Returns a name's symbol, with `_` before what is plainly a subscript: σ_x, M_max, Δl_1, Δ_ст, but EI and tau."""
    name = re.sub("(?<!_)(?=[₀-₉ₐ-ₓₕ-ₜᵢ-ᵥⱼ])", "_", name, count=int("_" not in name))
    name = unicodedata.normalize("NFKC", name).replace("'", "′").replace("∆", "Δ")
    if "_" in name:
        first, _bar, rest = name.partition("_")
        return f"{first}_{rest.replace('_', ' ')}"
    found = re.fullmatch(r"(\[?(?:Δ(?![а-яё]|max|min))?.′*\]?)(.*?)(\]?)", name)
    assert found
    letter, rest, bracket = found.groups()
    is_a_word = (letter[-1] + rest).isascii() and letter[-1].isalpha() and rest[:1].isalpha()
    if is_a_word and (rest[0].isupper() or (letter[-1].islower() and len(rest) > 1 and rest not in ("max", "min"))):
        return re.sub("(?<=[A-Za-z])(?=[0-9])", "_", name, count=1)
    return f"{letter}{'_' if rest else ''}{rest}{bracket}"

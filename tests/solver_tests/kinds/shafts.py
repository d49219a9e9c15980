"""Random shafts, as givens."""

from hypothesis import strategies as st


def _steps(low: int, high: int, step: float) -> st.SearchStrategy[float]:
    return st.integers(low, high).map(lambda count: count * step)


@st.composite
def segments(draw) -> dict:
    size = draw(_steps(20, 120, 0.001))
    section = draw(st.sampled_from([{"d": size}, {"d": size, "bore": 0.7 * size}, {"h": size, "b": 0.04}]))
    own_modulus = draw(st.sampled_from([{}, {"G": 27e9}]))
    return {"length": draw(_steps(1, 30, 0.1)), "m": draw(st.just(0) | _steps(-40, 40, 100))} | section | own_modulus


@st.composite
def shafts(draw, supports: tuple[str, ...] = ("left", "right", "both", "none")) -> dict:
    parts = draw(st.lists(segments(), min_size=2, max_size=5))
    moments = [draw(_steps(-50, 50, 100)) for _ in range(len(parts) + 1)]
    moments[1] += 50  # so that some load stands clear of the walls
    held = draw(st.sampled_from(supports))
    if held == "none":
        moments[-1] = round(-sum(moments[:-1]) - sum(part["m"] * part["length"] for part in parts), 6)
    return {"supports": held, "G": 80e9, "segments": parts, "moments": moments}

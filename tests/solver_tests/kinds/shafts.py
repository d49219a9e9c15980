"""Random shafts, bars and beams, as givens."""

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


def _loads(count: int, step: float) -> st.SearchStrategy[list[float]]:
    return st.lists(st.just(0) | _steps(-40, 40, step), min_size=count, max_size=count)


@st.composite
def bars(draw, supports: tuple[str, ...] = ("left", "right", "both"), gaps: bool = True) -> dict:
    count = draw(st.integers(2, 4))
    parts = [
        {"length": draw(_steps(2, 20, 0.1)), "q": q, "heating": heating}
        | draw(st.sampled_from([{"A": 4e-4}, {"A": 9e-4, "E": 110e9, "alpha": 17e-6}, {"d": 0.03}]))
        for q, heating in zip(draw(_loads(count, 1000)), draw(_loads(count, 1)), strict=True)
    ]
    forces, held = draw(_loads(count + 1, 2000)), draw(st.sampled_from(supports))
    forces[1] += 500  # so that some load stands clear of the walls
    gap = draw(st.sampled_from([{}, {"gap": 1e-4}, {"gap": 5e-4}])) if held == "both" and gaps else {}
    drawn = draw(st.sampled_from(["level", "upright"]))
    return {"supports": held, "E": 200e9, "alpha": 12e-6, "segments": parts, "forces": forces, "drawn": drawn} | gap


@st.composite
def beams(draw) -> dict:
    count = draw(st.integers(1, 4))
    parts = [{"length": draw(_steps(1, 8, 0.5)), "q": q} for q in draw(_loads(count, 1000))]
    parts[0]["q"] += 500
    supports = [None] * (count + 1)
    if draw(st.booleans()):
        supports[draw(st.sampled_from([0, -1]))] = "wall"
    else:
        pin, roller = draw(st.lists(st.integers(0, count), min_size=2, max_size=2, unique=True))
        supports[pin], supports[roller] = "pin", "roller"
    loads = {name: draw(_loads(count + 1, 1000)) for name in ("forces", "couples")}
    side = draw(st.sampled_from(["compressed", "stretched"]))
    return {"segments": parts, "supports": supports, "E": 200e9, "I": 2e-4, "moments_on": side} | loads

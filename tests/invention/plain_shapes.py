"""A scheme without its numbers, and its mirror image, found from its givens with none of the inventor's code."""

from itertools import pairwise

import shapely
from numpy import sign


def images(variant):
    """Returns a set that two variants share something of if one is the other, or its mirror image, in other numbers."""
    given, read = variant.given, _OF_KIND[variant.kind.name]
    return {repr(read(variant if variant.kind.name == "section" else given, way)) for way in (1, -1)}


def _along_an_axis(given, way):
    segments = given["segments"][::way]
    sizes = [segment.get("d") or segment.get("ratio") or segment.get("A") for segment in segments]
    walls = [given["supports"] in (side, "both") for side in ("left", "right")][::way]
    return (
        walls,
        [False, "gap" in given][::way],
        [way * sign(load) + 0 for load in (given.get("moments") or given["forces"])[::way]],
        [(way * sign(s.get("m") or s.get("q") or 0) + 0, bool(s.get("c")), bool(s.get("heating"))) for s in segments],
        [sign(after - before) for before, after in pairwise(sizes)],
    )


def _beam(given, way):
    ends = [(s.get("q", 0), s.get("q_end", s.get("q", 0)))[::way] for s in given["segments"][::way]]
    return (
        [support == "wall" if support else None for support in given["supports"][::way]],
        [node in given.get("hinges", ()) for node in range(len(given["supports"]))][::way],
        [sign(force) + 0 for force in given["forces"][::way]],
        [way * sign(couple) + 0 for couple in given["couples"][::way]],
        [(bool(start), bool(end)) for start, end in ends],
    )


def _frame(given, way):
    left = min(way * node["column"] for node in given["nodes"])
    at = {node["name"]: (way * node["column"] - left, node["row"]) for node in given["nodes"]}

    def senses(item, *names):
        return [sign(item.get(name) or 0) * (way if name[1] != "y" else 1) + 0 for name in names]

    nodes = [
        (at[n["name"]], n.get("support", ""), "support_angle" in n, "hinge" in n, senses(n, "Fx", "Fy", "couple"))
        for n in given["nodes"]
    ]
    members = [
        (sorted([at[m["start"]], at[m["end"]]]), senses(m, "qx", "qy"), [bool(m.get(x)) for x in ("ratio", "heating")])
        for m in given["members"]
    ]
    return sorted(nodes), sorted(members)


def _section(variant, way):
    """Two sections of like parts are one if their parts' boxes and centroids lie in the same order."""
    polygons = [polygon[0] for polygon in variant.worksheet.section.outline.polygons]
    parts = [(part["shape"], part.get("hole", False), part.get("turn", 0) % 180) for part in variant.given["parts"]]
    boxes = [
        (sorted(way * round(x, 6) for x in b[::2]), [round(y, 6) for y in b[1::2]]) for b in shapely.bounds(polygons)
    ]
    xs, ys = (sorted({edge for box in boxes for edge in box[axis]}) for axis in (0, 1))
    leanings = [
        (sign(round(way * p.centroid.x - sum(box[0]) / 2, 5)) + 0, sign(round(p.centroid.y - sum(box[1]) / 2, 5)) + 0)
        for p, box in zip(polygons, boxes, strict=True)
    ]
    places = [([xs.index(x) for x in box[0]], [ys.index(y) for y in box[1]]) for box in boxes]
    sizes = [sorted(str(part.get("profile", "")).count("×") for part in variant.given["parts"])]
    centred = [(part.get("across") == "centre", part.get("upward") == "middle") for part in variant.given["parts"]]
    return sorted(zip(parts, places, leanings, centred, strict=True)), sizes


_OF_KIND = {"shaft": _along_an_axis, "bar": _along_an_axis, "beam": _beam, "frame": _frame, "section": _section}

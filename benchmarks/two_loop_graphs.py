"""Every one-particle-irreducible two-loop graph with cubic vertices and two to four legs, and its pinches."""

from itertools import combinations, permutations
from random import Random

KINEMATICS = {
    2: {"p1^2": "s"},
    3: {"p1^2": 0, "p2^2": 0, "p3^2": "s"},
    4: {"p1^2": 0, "p2^2": 0, "p3^2": 0, "p4^2": 0, "(p1 + p2)^2": "s", "(p2 + p3)^2": "t"},
}


def cubic_graphs(count):
    """Lines and the vertex of each leg. Three chains join vertices 0 and 1, and the legs sit on them."""
    for sizes in [(a, b, count - a - b) for a in range(count + 1) for b in range(a + 1) if 0 <= count - a - b <= b]:
        fresh = iter(range(2, count + 2))
        chains = [[0, *(next(fresh) for _ in range(size)), 1] for size in sizes]
        chains[1] = [1, *chains[1][1:-1], 0]  # the legs are numbered around the outer cycle
        lines = [pair for chain in chains for pair in zip(chain, chain[1:])]
        for turn in range(3 if count == 3 else 1):  # any of three legs may be the one off shell
            yield lines, [2 + (leg + turn) % count for leg in range(count)]


def pinched(lines, legs, contracted):
    """The graph with these lines shrunk to points, or None if a loop shrinks with them."""
    home = {vertex: vertex for line in lines for vertex in line}
    for j in contracted:
        a, b = (home[vertex] for vertex in lines[j])
        if a == b:
            return None
        home = {vertex: a if target == b else target for vertex, target in home.items()}
    return [(home[a], home[b]) for j, (a, b) in enumerate(lines) if j not in contracted], [home[v] for v in legs]


def canonical(lines, legs):
    """The same key for graphs that differ by the names of vertices, or by a crossing of light-like legs."""
    vertices = sorted({vertex for line in lines for vertex in line})
    special = legs[2:] if len(legs) == 3 else []
    return min(
        (
            sorted(sorted(new[v] for v in line) for line in lines),
            sorted(new[v] for v in legs),
            [new[v] for v in special],
        )
        for new in (dict(zip(vertices, order)) for order in permutations(range(len(vertices))))
    )


def graphs():
    """The distinct graphs, by legs and then by lines."""
    found = {}
    for count in KINEMATICS:
        for lines, legs in cubic_graphs(count):
            for size in range(len(lines) - 1):
                for contracted in combinations(range(len(lines)), size):
                    if graph := pinched(lines, legs, contracted):
                        found.setdefault(repr(canonical(*graph)), graph)
    return sorted(found.values(), key=lambda graph: (len(graph[1]), len(graph[0])))


def families():
    """By name, the content of a family file: each graph without masses, and with a seeded pattern of m and M."""
    rng, found = Random(2007), {}
    for number, (lines, legs) in enumerate(graphs(), 1):
        pattern = [0] * len(lines)
        for j in rng.sample(range(len(lines)), rng.randint(1, min(4, len(lines)))):
            pattern[j] = rng.choice("mmmM")
        for kind, masses in [("massless", [0] * len(lines)), ("massive", pattern)]:
            graph = {
                "lines": [[a, b, mass] for (a, b), mass in zip(lines, masses)],
                "legs": {f"p{i + 1}": vertex for i, vertex in enumerate(legs)},
            }
            found[f"g{number}_{kind}"] = {"graph": graph, "kinematics": KINEMATICS[len(legs)]}
    return found

import random
from itertools import combinations

from comparison.avella.graph import ConflictGraph, heaviest_clique, mask_of
from comparison.khorramizadeh.components import components
from comparison.khorramizadeh.set_packing import two_phase
from support import parse, problem, solve

# Two courses that share nothing but the wish for slot 0 of the only room.
RIVALS = problem(
    """<rooms><room id="r"/></rooms>
    <courses>
      <course id="modest" slots="1" priority="2"><time start="1" penalty="1"/></course>
      <course id="keen" slots="1"><time start="1" penalty="9"/></course>
    </courses>""",
    days=1,
    slots=2,
)


def random_graph(generator, size):
    graph = ConflictGraph()
    for edge in combinations(range(size), 2):
        if generator.random() < 0.5:
            graph.add_clique(list(edge))
    return graph, {node: generator.randint(1, 9) for node in range(size)}


def edges_within(graph, nodes):
    return [graph.neighbours(a) >> b & 1 for a, b in combinations(nodes, 2)]


def test_components_come_by_priority_then_by_size():
    instance = parse(
        problem(
            """<teachers><teacher id="t"/></teachers>
            <courses>
              <course id="a"><teacher id="t"/></course><course id="b"><teacher id="t"/></course>
              <course id="c"/><course id="d"/><course id="e" priority="1"/>
            </courses>
            <groups><group id="g"><course id="b"/><course id="c"/></group></groups>"""
        )
    )
    assert components(instance) == [["e"], ["d"], ["a", "b", "c"]]


def test_the_reduction_serves_priority_first_and_claims_no_optimum():
    run = solve("uctps", parse(RIVALS))
    assert (run.cost, run.bound) == (9, 0)
    assert solve("uctps-whole", parse(RIVALS)).cost == 1


def test_the_reduction_takes_another_room_only_when_it_must():
    two_rooms = RIVALS.replace('<room id="r"/>', '<room id="r"/><room id="s"/>')
    assert solve("uctps", parse(two_rooms)).cost == 9
    pressed = two_rooms.replace('<time start="1" penalty="9"/>', '<unavailable start="1"/>')
    assert solve("uctps", parse(pressed)).cost == 0


def test_the_two_phase_heuristic_gives_maximal_packings():
    generator = random.Random(1)
    for _ in range(20):
        graph, weights = random_graph(generator, 14)
        for packing in two_phase(graph, weights, generator):
            assert not any(edges_within(graph, packing))
            assert all(any(edges_within(graph, [*packing, n])) for n in weights.keys() - packing)


def test_the_heaviest_clique_is_exact():
    generator = random.Random(2)
    for _ in range(20):
        graph, weights = random_graph(generator, 9)
        subsets = (nodes for size in range(10) for nodes in combinations(weights, size))
        best = max(sum(map(weights.get, s)) for s in subsets if all(edges_within(graph, s)))
        assert heaviest_clique(weights, mask_of(weights), graph.neighbours, 0)[0] == best


def test_a_full_partition_sends_the_lowest_priority_to_its_next_choice():
    courses = "".join(
        f"""<course id="c{rank}" slots="2" priority="{rank}"><teacher id="t"/>
        <block days="10"/><block days="01" penalty="{10**rank}"/></course>"""
        for rank in range(4)
    )
    people = '<rooms><room id="r"/></rooms><teachers><teacher id="t"/></teachers>'
    # c0 leaves as the teacher's fourth course, and c1 because the day has room for only two.
    run = solve("uctpsv", parse(problem(f"{people}<courses>{courses}</courses>")))
    assert (run.cost, run.bound) == (11, 0)

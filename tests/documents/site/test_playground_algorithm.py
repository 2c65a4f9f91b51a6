"""In a browser, the playground's algorithm does just what the chapters' code does."""

import json
import random
from collections import Counter
from dataclasses import asdict

import numpy as np
import pytest

from opi1sumu._documents.site.playground import playground_files
from opi1sumu.chapter1.article import solve_by_article
from opi1sumu.chapter1.graph import job_slot_graph, pad
from opi1sumu.chapter1.matching import split_into_matchings
from opi1sumu.chapter1.slots import (
    add_job,
    cap_deadlines,
    empty_slots,
    fill_slots,
    latest_first,
)
from opi1sumu.chapter2.certificate import find_certificate
from opi1sumu.chapter2.front import carries, forced_work, front_of, heights
from opi1sumu.worksheet._checking import MAX_JOBS, MAX_MACHINES

IN_THE_BROWSER = """(text) => JSON.stringify(JSON.parse(text).map(([deadlines, m]) => {
  const found = solveByArticle(deadlines, m);
  const capped = capDeadlines(deadlines, m), last = Math.max(1, ...capped);
  const rising = (a, b) => a - b;
  return {
    moves: [...found.history],
    slots: found.slots.map((jobs) => jobs.sort(rising)),
    regular: [...found.regular],
    matchings: found.matchings.map((each) => [...each].sort((a, b) => a[0] - b[0])),
    timetable: found.timetable,
    heights: heights(capped, m, last),
    placed: allPlaced(capped, latestFirst(capped), m, last).map((jobs) => jobs.length),
    carries: carries(heights(capped, m, last), m),
    front: frontOf(capped, m, last),
    forced: forcedWork(capped, m, last),
    certificate: findCertificate(deadlines, m, found.k),
  };
}))"""


def seeded_instances(count):
    rng = random.Random(19)
    for _ in range(count):
        n, m = rng.randint(0, MAX_JOBS), rng.randint(1, MAX_MACHINES)
        low, high = rng.choice([(m, max(m, n)), (m, n + m), (-2, n + m + 2), (0, m)])
        deadlines = [rng.randint(low, high) for _ in range(n)]
        if n and rng.random() < 0.2:
            deadlines[rng.randrange(n)] = rng.choice([10**9, 10**15, -(10**9)])
        yield deadlines, m


def by_the_chapters(deadlines, m):
    capped = cap_deadlines(deadlines, m)
    last = max([1, *capped])
    filling, moves = empty_slots(last), []
    for job in latest_first(capped):
        if capped[job] < m or filling[0]:
            break
        spills = add_job(filling, job, capped[job], m)
        moves.append([job, [spill._asdict() for spill in spills]])
    slots = fill_slots(capped, m)
    graph = job_slot_graph(slots)
    regular = pad(graph, slots, m)
    due = np.array(capped, dtype=np.int64)
    placed = heights(due, m, last).tolist()
    proof = find_certificate(np.array(deadlines, dtype=np.int64), m, len(graph))
    return {
        "moves": moves,
        "slots": [sorted(jobs) for jobs in slots],
        "regular": [list(edges) for edges in regular.items()],
        "matchings": [
            sorted(map(list, matching.items()))
            for matching in split_into_matchings(regular, m)
        ],
        "timetable": solve_by_article(deadlines, m),
        "heights": placed,
        "placed": placed,
        "carries": carries(placed, m),
        "front": front_of(due, m),
        "forced": forced_work(due, m, last).tolist(),
        "certificate": proof and asdict(proof),
    }


@pytest.fixture
def blank_page(browser):
    """A page with no elements, and no script but the algorithm."""
    page = browser.new_page()
    script = playground_files()["_static/playground/algorithm.js"]
    page.add_script_tag(content=script.decode())
    yield page
    page.close()


def test_2000_instances_agree_move_for_move(blank_page):
    instances = list(seeded_instances(2000))
    answers = json.loads(blank_page.evaluate(IN_THE_BROWSER, json.dumps(instances)))
    seen = Counter()
    for (deadlines, m), answer in zip(instances, answers, strict=True):
        assert answer == by_the_chapters(deadlines, m), (deadlines, m)
        targets = {spill["target"] for _, made in answer["moves"] for spill in made}
        kinds = {
            "no jobs": not deadlines,
            "none late": deadlines and not answer["certificate"],
            "all late": deadlines and not answer["moves"],
            "a spill finds room": targets - {0},
            "a spill reaches slot 0": 0 in targets,
        }
        seen.update(kind for kind, holds in kinds.items() if holds)
    assert all(seen[kind] >= 50 for kind in kinds), seen

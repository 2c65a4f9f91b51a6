"""Rules that a reader might try, and their runs, followed one sequence at a time."""


def window(deadline, m):
    return range(deadline - m + 1, deadline + 1)


def nearest(slots, source, m):
    return max((t for t in range(1, source) if len(slots[t]) < m), default=0)


def lacking(slots, source, target):
    return [job for job in slots[source] if target == 0 or job not in slots[target]]


def earliest(slots, source, m):
    return min((t for t in range(1, source) if len(slots[t]) < m), default=0)


def emptiest(slots, source, m):
    with_room = [t for t in range(source - 1, 0, -1) if len(slots[t]) < m]
    return min(with_room, key=lambda t: len(slots[t]), default=0)


def to_and_fro(slots, source, m):
    return source + 1 if source + 1 < len(slots) else source - 1


ALTERED = {
    "none": {},
    "earliest": {"target": earliest},
    "emptiest": {"target": emptiest},
    "one to the left": {"target": lambda slots, source, m: source - 1},
    "anyone": {"movers": lambda slots, source, target: slots[source]},
    "nobody": {"movers": lambda slots, source, target: []},
    "earlier": {"place": lambda deadline, m: window(deadline - 1, m)},
    "later": {"place": lambda deadline, m: window(deadline + 1, m)},
    "heap": {"place": lambda deadline, m: [deadline] * m},
}


def end_of_each_sequence(deadlines, m, place=window, target=nearest, movers=lacking):
    """Go through the sequences of moves, with no memory of states."""
    last = max([0, *deadlines, *(max(place(d, m)) for d in deadlines)])

    def go_on(waiting, operations):
        slots = tuple(
            tuple(sorted(job for job, slot in operations if slot == t))
            for t in range(last + 1)
        )
        has_moved = False
        for job in waiting:
            has_moved = True
            placed = [(job, max(t, 0)) for t in place(deadlines[job], m)]
            yield from go_on(waiting - {job}, operations + placed)
        for index, (job, t) in enumerate(operations):
            if t > 0 and len(slots[t]) > m:
                to = target(slots, t, m)
                if job in movers(slots, t, to):
                    has_moved = True
                    others = operations[:index] + operations[index + 1 :]
                    yield from go_on(waiting, [*others, (job, to)])
        if not has_moved:
            yield slots

    return go_on(set(range(len(deadlines))), [])

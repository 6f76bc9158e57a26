#!/usr/bin/env python3
"""A plugin with cellular differential evolution, in which each cell adapts its own F and CR as jDE does."""

import sys
from pathlib import Path
from random import Random

sys.path.append(str(Path(__file__).resolve().parents[2] / "plugins" / "python"))

import vicinity  # noqa: E402
from vicinity import Cell, Genome, Neighbour, Problem, field, param  # noqa: E402


class State:
    f: float = field(0.5, hidden=True)  # f and cr last made a child that was kept
    cr: float = field(0.5, hidden=True)
    trial_f: float = field(hidden=True)
    trial_cr: float = field(hidden=True)
    previous: list[float] = field(doc="the genome before its last change")


@vicinity.algorithm("cellular-de-py", encodings=["reals"], state=State, topology="moore:7x7")
def evolve(problem: Problem, cell: Cell[State], rng: Random,
           redraw: float = param(0.1, 0, 1, "the probability of trying a new F, and a new CR")) -> None:
    """differential evolution among neighbours"""
    state, own = cell.state, cell.genome.reals
    if cell.step > 0:
        if cell.offspring[0].score <= cell.score:
            cell.individual = cell.offspring[0]
            state.f, state.cr, state.previous = state.trial_f, state.trial_cr, own
        return

    state.trial_f = rng.uniform(0.1, 1) if rng.random() < redraw else state.f
    state.trial_cr = rng.random() if rng.random() < redraw else state.cr
    near = [Neighbour(cell.genome, cell.score, cell.number, state), *cell.neighbours]  # never empty
    best = min(near, key=lambda known: known.score).genome.reals
    first, second = rng.choices(near, k=2)
    plus, minus = first.genome.reals, second.genome.reals
    if second.state.previous and rng.random() < 0.5:
        minus = second.state.previous

    trial, forced = list(own), rng.randrange(len(own))
    for i, x in enumerate(own):
        if i == forced or rng.random() < state.trial_cr:
            trial[i] += state.trial_f * (best[i] - x + plus[i] - minus[i])
        if problem.min < problem.max:  # at most halfway to a bound
            trial[i] = min(max(trial[i], (x + problem.min) / 2), (x + problem.max) / 2)
    cell.evaluate(Genome(reals=trial))


if __name__ == "__main__":
    vicinity.serve()

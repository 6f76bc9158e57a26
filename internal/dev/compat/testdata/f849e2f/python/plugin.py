#!/usr/bin/env python3
"""This plugin has an operator of each kind, and one for routes. The SDK is copied beside it."""

from random import Random

import vicinity
from vicinity import Genome, Point, Problem, Route, param


@vicinity.problem("split")
def state(file: bytes) -> Problem:
    return Problem("bits", ["difference"], length=len(file.split()), data=file)


@vicinity.initializer("toss", problem="split")
def toss(problem: Problem, rng: Random) -> Genome:
    return Genome([int(rng.random() < 0.3) for _ in range(problem.length)])


@vicinity.crossover("mix", problem="split", parents=2)
def mix(problem: Problem, parents: list[Genome], rng: Random) -> Genome:
    return Genome([parents[rng.random() < 0.5].ints[i] for i in range(problem.length)])


@vicinity.mutation("move", problem="split")
def move(problem: Problem, genome: Genome, rng: Random, rate: float = param(0.2, 0, 1)) -> Genome:
    return Genome([side ^ (rng.random() < rate) for side in genome.ints])


@vicinity.local_search("moves", problem="split")
def moves(problem: Problem, genome: Genome, rng: Random) -> list[Genome]:
    return [move(problem, genome, rng, 0.1) for _ in range(2)]


@vicinity.fitness("difference", problem="split")
def difference(problem: Problem, genome: Genome, rng: Random) -> Point:
    signed = sum(int(weight) * (2 * side - 1) for weight, side in zip(problem.data.split(), genome.ints))
    return Point([abs(signed)], violation=max(sum(genome.ints) - 8, 0))


@vicinity.formatter("sides", problem="split")
def sides(problem: Problem, genome: Genome) -> str:
    return "".join("LR"[side] for side in genome.ints)


@vicinity.fitness("dearest", problem="route", encodings=["path"])
def dearest(route: Route, genome: Genome, rng: Random) -> float:
    return max(route.costs[0][arc] for arc in genome.ints)


vicinity.serve()

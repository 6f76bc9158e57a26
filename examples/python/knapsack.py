#!/usr/bin/env python3
"""A plugin in Python that brings a whole problem, with an input file, a constraint and a local search.

    vicinity run examples/python/knapsack.yaml
"""

import csv
import sys
from functools import cache
from pathlib import Path
from random import Random

sys.path.append(str(Path(__file__).resolve().parents[2] / "plugins" / "python"))

import vicinity  # noqa: E402
from vicinity import Genome, Point, Problem, param  # noqa: E402

EXAMPLE = b"item,weight,value\nmap,1,9\nrope,4,5\nstove,5,7\ntent,8,12\n"


@cache
def items(data: bytes) -> list[tuple[str, float, float]]:
    return [(row["item"], float(row["weight"]), float(row["value"])) for row in csv.DictReader(data.decode().splitlines())]


@vicinity.problem("knapsack")
def state(file: bytes) -> Problem:
    """which items of a CSV to take, so that the least value is left behind"""
    data = file or EXAMPLE
    return Problem("bits", ["left behind"], length=len(items(data)), data=data)


@vicinity.initializer("pack-lightly", problem="knapsack")
def pack(problem: Problem, rng: Random) -> Genome:
    """takes about one item in four"""
    return Genome([int(rng.random() < 0.25) for _ in range(problem.length)])


@vicinity.fitness("value-left", problem="knapsack")
def score(problem: Problem, genome: Genome, rng: Random, capacity: float = param(10.0, 0, doc="the most weight")) -> Point:
    """adds up the value that is not taken; too much weight is a violation"""
    pairs = list(zip(items(problem.data), genome.ints))
    weight = sum(weight for (_, weight, _), taken in pairs if taken)
    return Point([sum(value for (_, _, value), taken in pairs if not taken)], violation=max(weight - capacity, 0))


@vicinity.local_search("trade-items", problem="knapsack")
def trade(problem: Problem, genome: Genome, rng: Random) -> list[Genome]:
    """proposes each item that is left in place of a random one"""
    out = rng.randrange(problem.length)
    return [Genome([int(i == new or (taken and i != out)) for i, taken in enumerate(genome.ints)])
            for new in range(problem.length) if not genome.ints[new]]


@vicinity.formatter("packing-list", problem="knapsack")
def show(problem: Problem, genome: Genome) -> str:
    """names the items that are taken"""
    return ", ".join(name for (name, _, _), taken in zip(items(problem.data), genome.ints) if taken)


if __name__ == "__main__":
    vicinity.serve()

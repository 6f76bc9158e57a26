#!/usr/bin/env python3
"""Nowak and May's dilemma, one cell at a time: vicinity simulate py-dilemma --plugin examples/models/dilemma.py"""

import sys
from dataclasses import dataclass
from pathlib import Path
from random import Random

sys.path.append(str(Path(__file__).resolve().parents[2] / "plugins" / "python"))

from vicinity import field, param, serve  # noqa: E402
from vicinity_model import Cell, Model, World  # noqa: E402


@dataclass
class Player:
    strategy: str = field("C", categories=["C", "D"])
    payoff: float = 0


dilemma = Model("py-dilemma", Player, "the spatial prisoner's dilemma", topology="moore:40x40", generations=50)


@dilemma.first
def scatter(world: World[Player], rng: Random) -> None:
    for player in world.cells:
        player.strategy = "D" if rng.random() < 0.1 else "C"


@dilemma.fresh
def play(cell: Cell[Player], b: float = param(1.85, 0, 100, "the temptation to defect")) -> None:
    met = sum(other.strategy == "C" for other in cell.neighbours)
    cell.state.payoff = met + 1 if cell.state.strategy == "C" else b * met


@dilemma.look
def imitate(cell: Cell[Player]) -> None:
    cell.state.strategy = max([cell.state, *cell.neighbours], key=lambda player: player.payoff).strategy


@dilemma.measure
def cooperators(world: World[Player]) -> float:
    """the share of cells that cooperate"""
    return sum(player.strategy == "C" for player in world.cells) / len(world.cells)


serve()

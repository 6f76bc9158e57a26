#!/usr/bin/env python3
"""Random gifts make equals unequal, on NumPy arrays: vicinity simulate wealth --plugin examples/models/wealth.py"""

import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

sys.path.append(str(Path(__file__).resolve().parents[2] / "plugins" / "python"))

from vicinity import field, param, serve  # noqa: E402
from vicinity_arrays import Fields, Streams  # noqa: E402
from vicinity_model import Model  # noqa: E402

import numpy as np  # noqa: E402


@dataclass
class Purse:
    coins: int = field(5, 0)


wealth = Model("wealth", Purse, "neighbours give each other coins at random", topology="torus:50x50", arrays=True)


@wealth.meeting
def give(own: Fields, other: Fields, rng: Streams, most: int = param(3, 1, 1000, "the largest gift")) -> None:
    gift = np.minimum(own.coins, 1 + rng.integers(most))
    own.coins -= gift
    other.coins += gift


@wealth.measure
def coins(world: Any) -> Any:
    """all that there are"""
    return world.cells.coins.sum()


@wealth.measure
def gini(world: Any) -> Any:
    """Gini's coefficient, from 0 for equal purses towards 1"""
    held = np.sort(world.cells.coins).cumsum()
    return 1 + (1 - 2 * held.sum() / held[-1]) / len(held)


serve()

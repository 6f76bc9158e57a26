"""Write the model of a simulation in Python.

Declare a cell's state as for an algorithm (see vicinity.field), decorate the model's functions, and call vicinity.serve():

    life = Model("life", Square, topology="moore:64x64")

    @life.look
    def live_or_die(cell: Cell[Square]) -> None:
        around = sum(other.alive for other in cell.neighbours)
        cell.state.alive = around == 3 or around == 2 and cell.state.alive

A function is given a random source if it has an argument named rng, and each parameter that it declares with
vicinity.param. Several may declare the same one. It must draw only from that source, and keep nothing between calls.

With arrays=True a function is given many cells at once, and each field is a NumPy array; see vicinity_arrays.py.
"""

from __future__ import annotations

import inspect
import json
import math
import random
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, Callable, Generic, Iterator, Sequence, TypeVar

import vicinity
from vicinity import _explain, _Layout, _Mistake, _Param

_F = TypeVar("_F", bound=Callable[..., Any])
_S = TypeVar("_S")

# The parts of a model that are not rules, as plugin.proto numbers them.
FIRST, FRESH, MEASURES = -1, -2, -3


@dataclass
class Space:
    """The size of a lattice, or of a ring as one row. It is zero for any other topology."""

    width: int = 0
    height: int = 0
    wraps: bool = False

    def offset(self, start: Any, end: Any) -> tuple[Any, Any]:
        """Return the columns to the right and the rows down from one cell's number to another's."""
        if not self.width:
            return 0 * end, 0 * end
        dx, dy = end % self.width - start % self.width, end // self.width - start // self.width
        if self.wraps:
            dx = dx - self.width * (2 * dx > self.width) + self.width * (2 * dx < -self.width)
            dy = dy - self.height * (2 * dy > self.height) + self.height * (2 * dy < -self.height)
        return dx, dy


@dataclass
class World(Generic[_S]):
    """All cells, as only a model's first state, its measures and its condition to stop see them."""

    __slots__ = ("cells", "generation", "space")
    cells: list[_S]  # by number, and so row by row on a lattice
    generation: int
    space: Space


@dataclass
class Cell(Generic[_S]):
    """What a look, a gathering or the fresh values see."""

    __slots__ = ("state", "neighbours", "number", "numbers", "generation", "space")
    state: _S
    neighbours: list[_S]  # that were heard, which may be none; only a gathering may change them
    number: int
    numbers: Sequence[int]  # of the neighbours, ascending
    generation: int  # from 1, and 0 for the fresh values of the first state
    space: Space

    def offset(self, i: int) -> tuple[int, int]:
        """Return the columns to the right and the rows down at which the i'th neighbour lies."""
        return self.space.offset(self.number, self.numbers[i])


class _Function:
    """One of a model's, with what it asks for by name."""

    def __init__(self, kind: str, function: Callable[..., Any]) -> None:
        arguments = inspect.signature(function).parameters
        self.kind = kind
        self.function = function
        self.draws = "rng" in arguments
        self.params = {name: a.default for name, a in arguments.items() if isinstance(a.default, _Param)}
        if self.draws and kind in ("fresh", "measure", "stop"):
            raise TypeError(f"{function.__name__} only derives something from the cells, and so is given no rng")


def _first_line(function: Callable[..., Any]) -> str:
    return (inspect.getdoc(function) or "").partition("\n")[0]


class Model:
    """A simulation. Its methods decorate its functions, and its rules are taken in the order of their definitions.

    Topology, schedule and generations apply unless the user gives others. Left out, they are "moore:50x50", "sync" and 100.
    """

    def __init__(self, name: str, state: type, doc: str = "", *, topology: str = "", schedule: str = "", generations: int = 0,
                 arrays: bool = False) -> None:
        self._layout = _Layout(state)
        self._arrays = arrays
        self._rules: list[_Function] = []
        self._measures: list[_Function] = []
        self._single: dict[str, _Function] = {}  # the first state, the fresh values and the condition to stop
        self._params: dict[str, _Param] = {}
        self._outline: dict[str, Any] = dict(rules=[], measures=[], schedule=schedule, generations=generations)
        self._spec: dict[str, Any] = dict(name=name, kind="model", doc=doc, topology=topology, params=[], model=self._outline,
                                          fields=[f.spec() for f in self._layout.fields.values()])
        if arrays and self._layout.has_vectors:
            raise TypeError("a model with arrays=True cannot have a field that is a list")
        vicinity._operators.append(vicinity._Operator(self._open, self._params, self._spec, self._layout))

    def first(self, function: _F) -> _F:
        """(world): change the cells from their defaults to their first states. It is not called if the user gives those."""
        return self._add("first", function)

    def look(self, function: _F) -> _F:
        """(cell): change the cell's state by what its neighbours show. Under the sync schedule all cells do so at once."""
        return self._add("look", function)

    def meeting(self, function: _F) -> _F:
        """(own, other): change the states of a cell and of one neighbour, who is drawn uniformly, atomically."""
        return self._add("meeting", function)

    def contest(self, function: _F) -> _F:
        """(own, other): a meeting that is called off if the two states are equal."""
        return self._add("contest", function)

    def gathering(self, function: _F) -> _F:
        """(cell): change the cell and any of its neighbours, atomically."""
        return self._add("gathering", function)

    def fresh(self, function: _F) -> _F:
        """(cell): set the fields that follow from the others, such as a payoff. They are kept up to date for looks and measures."""
        self._outline["fresh"] = True
        return self._add("fresh", function)

    def measure(self, function: _F) -> _F:
        """(world) -> float: a number that describes all cells, under the function's name. None or NaN is no value."""
        return self._add("measure", function)

    def stop(self, function: _F) -> _F:
        """(world) -> bool: whether the run is over."""
        self._outline["stops"] = True
        return self._add("stop", function)

    def _add(self, kind: str, function: _F) -> _F:
        added = _Function(kind, function)
        if kind == "measure":
            self._measures.append(added)
            self._outline["measures"].append(dict(name=function.__name__.replace("_", "-"), doc=_first_line(function)))
        elif kind not in ("first", "fresh", "stop"):
            self._rules.append(added)
            self._outline["rules"].append(kind)
        elif self._single.setdefault(kind, added) is not added:
            raise TypeError(f"the model has two functions for {kind}; join them")
        for name, param in added.params.items():
            if name not in self._params:
                self._params[name] = param
                self._spec["params"].append(param.spec(name))
            elif self._params[name] != param:
                raise TypeError(f'the parameter "{name}" is declared in two ways; give both functions the same param(...)')
        return function

    def _open(self, problem: vicinity.Problem, params: dict[str, Any]) -> _Player:
        space = Space(**json.loads(problem.data or b"{}"))
        if self._arrays:
            from vicinity_arrays import _ArrayPlayer  # which needs NumPy
            return _ArrayPlayer(self, space, params)
        return _Player(self, space, params)


@dataclass
class _Scene:
    """One call of a batch."""

    part: int
    generation: int
    seed: int
    cells: list[int]
    states: list[float]


def _pieces(column: list[Any], lengths: Sequence[int]) -> Iterator[list[Any]]:
    return (column[end - length:end] for end, length in zip(accumulate(lengths), lengths))


class _Player:
    """A model with its parameters, which answers scenes one by one."""

    def __init__(self, model: Model, space: Space, params: dict[str, Any]) -> None:
        self.model = model
        self.layout = model._layout
        self.space = space
        self.params = params

        def refuse(state: Any, name: str, value: Any) -> None:
            raise TypeError("only a meeting or a gathering can change a neighbour")

        self.frozen = type(self.layout.declared.__name__, (self.layout.guarded,), {"__setattr__": refuse})

    def answer(self, scenes: Any, outcomes: Any) -> None:
        """Fill in the outcomes of a batch, as plugin.proto has them."""
        columns = (scenes.parts[:], scenes.generations[:], scenes.seeds[:],
                   _pieces(scenes.cells[:], scenes.cell_counts[:]), _pieces(scenes.states[:], scenes.lengths[:]))
        shown: dict[tuple[float, ...], Any] = {}
        lengths, values = [], []
        for i, scene in enumerate(map(_Scene, *columns)):
            try:
                outcome = self.play(scene, shown)
            except (Exception, SystemExit) as error:
                outcomes.errors[i] = _explain(error)
                outcome = []
            lengths.append(len(outcome))
            values += outcome
        outcomes.lengths.extend(lengths)
        outcomes.values.extend(values)

    def call(self, f: _Function, inputs: Sequence[Any], rng: Callable[[], Any]) -> Any:
        """Call a function. Its random source is made only if it has asked for one."""
        named = {name: self.params[name] for name in f.params}
        if f.draws:
            named["rng"] = rng()
        result = f.function(*inputs, **named)
        if result is not None and f.kind not in ("measure", "stop"):
            raise _Mistake(f"{f.function.__name__} returned a {type(result).__name__}, but it must return nothing; assign to the fields")
        return result

    def rule(self, part: int) -> _Function:
        return self.model._single["fresh"] if part == FRESH else self.model._rules[part]

    def begin(self, world: World[Any], rng: Callable[[], Any]) -> None:
        if "first" in self.model._single:
            self.call(self.model._single["first"], [world], rng)

    def measure(self, world: World[Any]) -> list[float]:
        outcome = []
        for f in self.model._measures:
            value = self.call(f, [world], random.Random)
            if not (value is None or vicinity._is_real(vicinity._plain(value))):
                raise _Mistake(f"the measure {f.function.__name__} returned {value!r:.60}, not a number")
            outcome.append(math.nan if value is None else float(value))
        return [*outcome, float(self.is_over(world))]

    def is_over(self, world: World[Any]) -> bool:
        stop = self.model._single.get("stop")
        if stop is None:
            return False
        over = self.call(stop, [world], random.Random)
        if over is None:
            raise _Mistake(f"{stop.function.__name__} returned nothing; return whether the run is over")
        return bool(over)

    def play(self, scene: _Scene, shown: dict[tuple[float, ...], Any]) -> list[float]:
        """Return the outcome of a scene. Shown keeps the states that nobody can change, by their values."""
        states = self.layout.split(scene.states)

        def rng() -> random.Random:
            return random.Random(scene.seed)

        if scene.part == MEASURES:
            return self.measure(World([self.show(values, shown) for values in states], scene.generation, self.space))
        if scene.part == FIRST:
            world = World([self.layout.decode(values) for values in states], scene.generation, self.space)
            self.begin(world, rng)
            return self.encode(world.cells, len(states))

        rule = self.rule(scene.part)
        if rule.kind in ("meeting", "contest"):
            pair = [self.layout.decode(values) for values in states]
            self.call(rule, pair, rng)
            return self.encode(pair, 2)
        gathers = rule.kind == "gathering"
        neighbours = [self.layout.decode(values) if gathers else self.show(values, shown) for values in states[1:]]
        cell = Cell(self.layout.decode(states[0]), list(neighbours), scene.cells[0], scene.cells[1:], scene.generation, self.space)
        self.call(rule, [cell], rng)
        if not gathers:
            return self.layout.encode(cell.state)
        before, after = list(map(id, neighbours)), list(map(id, cell.neighbours))
        if before != after and sorted(before) == sorted(after):
            raise _Mistake(f"{rule.function.__name__} reordered cell.neighbours, which would move their states; shuffle or sort a copy")
        return self.encode([cell.state, *cell.neighbours], len(states))

    def show(self, values: list[float], shown: dict[tuple[float, ...], Any]) -> Any:
        key = tuple(values)
        if key not in shown or self.layout.has_vectors:  # which could be changed in place
            shown[key] = self.layout.decode(values, self.frozen)
        return shown[key]

    def encode(self, states: list[Any], count: int) -> list[float]:
        if len(states) != count:
            raise _Mistake(f"it left {len(states)} cells, not {count}; change each of them in its place")
        return [value for state in states for value in self.layout.encode(state)]

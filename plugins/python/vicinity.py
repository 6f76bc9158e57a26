"""Write a Vicinity plugin in Python. To minimise a function without one, see vicinity.minimize.

Decorate each operator, and call serve():

    @vicinity.mutation("flip", encodings=["bits"])
    def flip(problem, genome, rng, times=vicinity.param(1, 1, 9, "how many bits")):
        ...

    vicinity.serve()

An operator is given the problem (a Route if it names the problem "route", otherwise a
Problem), its genomes, a random source and its parameters. It must draw only from that
source, and must not change its arguments. The first line of its docstring describes it.

An algorithm is given a Cell in place of genomes, and a selection a Pool. Those classes say what they may do.
The model of a simulation is written with vicinity_model.py.

Once this module is imported, what the plugin prints reaches the user under its name.

A plugin needs the packages grpcio and protobuf, and vicinity.binpb in the same folder.
"""

from __future__ import annotations

import dataclasses
import importlib
import inspect
import io
import math
import numbers
import os
import random
import shutil
import signal
import sys
import tempfile
import threading
import time
import traceback
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache, total_ordering
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, ClassVar, Generic, Iterable, Sequence, TypeVar, get_args, get_origin, get_type_hints

if TYPE_CHECKING:
    from vicinity_search import Result as Result, Solution as Solution, maximize as maximize, minimize as minimize  # noqa: F401


def __getattr__(name: str) -> Any:
    """Import the search only when it is asked for, since a plugin's folder need not have it."""
    if name in ("minimize", "maximize", "Result", "Solution"):
        return getattr(importlib.import_module("vicinity_search"), name)
    raise AttributeError(f"module 'vicinity' has no attribute {name!r}")


@cache
def _grpc() -> Any:
    """Return that package, which only a plugin needs, or end the program."""
    try:
        importlib.import_module("google.protobuf")
        return importlib.import_module("grpc")
    except ImportError as missing:
        # Debian's python3-grpcio serves only Debian's Python, which may not be the first on PATH.
        system = "/usr/bin/python3"
        if os.path.exists(system) and not os.path.samefile(system, sys.executable) and os.path.isfile(sys.argv[0]):
            os.execv(system, [system, *sys.argv])
        sys.exit(f"{missing}; run apt install python3-grpcio, or pip install grpcio protobuf")


if "VICINITY_PLUGIN" in os.environ or __name__ == "__main__":
    _grpc()  # before the plugin has done anything that it would do twice


def _reserve_stdout() -> int:
    """Return a copy of standard output for the handshake, and send all that is printed to standard error."""
    reserved = os.dup(1)
    os.dup2(2, 1)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)
    return reserved


_handshake = _reserve_stdout() if os.environ.get("VICINITY_PLUGIN") == "operators" else None

_F = TypeVar("_F", bound=Callable[..., Any])
_S = TypeVar("_S")
_GENOME, _UPDATE = "vicinity.plugin.v1.Genome", "vicinity.plugin.v1.Update"


class _Mistake(Exception):
    """What an operator has returned or left is wrong. The text says all that its author needs."""


def _plain(value: Any) -> Any:
    """Return a NumPy number or array as Python's own, and anything else as it is."""
    return value.tolist() if hasattr(value, "tolist") else value


@dataclass
class Genome:
    """A candidate solution. Its encoding says which of the lists is in use."""

    ints: list[int] = dataclasses.field(default_factory=list)
    reals: list[float] = dataclasses.field(default_factory=list)


@dataclass
class Point:
    """What a fitness returns; or a list of them; or only a number, or a list of numbers."""

    objectives: Sequence[float]  # in their own signs, and finite unless there is a violation
    violation: float = 0.0  # positive if the solution is infeasible


def violation(inequalities: Iterable[float] = (), equalities: Iterable[float] = (), tolerance: float = 1e-4) -> float:
    """Return by how much some constraints are missed. An inequality holds at 0 or less, and an equality within the tolerance of 0."""
    return float(sum(max(g, 0) for g in inequalities) + sum(max(abs(h) - tolerance, 0) for h in equalities))


@dataclass
class Variable:
    """One gene of the encoding "reals": a number from min to max, or the index of one of its choices."""

    name: str = ""
    min: float | None = None
    max: float | None = None
    integer: bool = False
    log: bool = False  # equal ratios are equal steps, as suits a rate that may be of any order of magnitude
    choices: Sequence[Any] = ()  # strings, in a plugin

    def value(self, gene: float) -> Any:
        """Return what a gene stands for: a float, an int, or one of the choices."""
        if self.choices:
            return self.choices[int(gene)]
        return int(gene) if self.integer else gene


@dataclass
class Problem:
    """What is being solved. A function decorated with problem() returns one."""

    encoding: str
    objectives: Sequence[str]
    length: int = 0  # the number of genes, or 0 if that varies
    data: bytes = b""
    min: float = 0.0  # min and max bound every real gene, unless they are equal
    max: float = 0.0
    name: str = ""
    # What a run's result is measured against, and no operator is shown:
    optimum: float | None = None  # the best value of the one objective,
    front: Sequence[Sequence[float]] = ()  # or points of the true Pareto front of several
    variables: Sequence[Variable] = ()  # in place of length, min and max
    # The objectives of which more is better. Any operator but the fitness sees them negated.
    maximize: Sequence[str] = ()  # noqa: F811

    def __post_init__(self) -> None:
        if isinstance(self.objectives, str):
            self.objectives = [self.objectives]
        if isinstance(self.maximize, str):
            self.maximize = [self.maximize]

    def values(self, genome: Genome) -> dict[str, Any]:
        """Return what each variable is in a genome, by name."""
        return {v.name: v.value(gene) for v, gene in zip(self.variables, genome.reals)}

    def message(self) -> Any:
        """Return the data of a route, flow or design as the message in its .proto file."""
        return _message(f"vicinity.{self.name}.v1.Problem").FromString(self.data)


class Route:
    """A route problem. A "path" genome holds indices of arcs, from source to target."""

    def __init__(self, problem: Problem) -> None:
        data = problem.message()
        self.nodes: list[str] = list(data.nodes)
        self.source: int = data.source
        self.target: int = data.target
        self.tails: list[int] = list(data.tails)  # by arc
        self.heads: list[int] = list(data.heads)
        self.columns: dict[str, list[float]] = {c.name: [c.values[i] for i in data.links] for c in data.columns}
        self.costs = [self.columns[data.columns[i].name] for i in data.minimize]  # by objective, then by arc
        self.out: list[list[int]] = [[] for _ in self.nodes]  # the arcs that leave each node
        for arc, tail in enumerate(self.tails):
            self.out[tail].append(arc)

    def join(self, *stretches: Iterable[int]) -> Genome:
        """Return the route that follows the stretches of arcs in turn, with loops cut out."""
        arcs: list[int] = []
        position = {self.source: 0}
        for stretch in stretches:
            for arc in stretch:
                arcs.append(arc)
                keep = position.setdefault(self.heads[arc], len(arcs))
                for cut in arcs[keep:-1]:
                    del position[self.heads[cut]]
                del arcs[keep:]
        return Genome(arcs)


@total_ordering
class Score:
    """What the fitness said of a genome. The better score is the lesser: by violation, and then by each objective in turn.

    It has a point for each solution that the genome decodes to. That is mostly one, and none for a draft.
    """

    __slots__ = ("points",)

    def __init__(self, points: Iterable[Point] = ()) -> None:
        self.points = tuple(points)

    @property
    def objectives(self) -> Sequence[float]:
        """Those of the best point."""
        return self._rank()[1]

    @property
    def violation(self) -> float:
        """That of the best point."""
        return self._rank()[0]

    def _rank(self) -> tuple[float, tuple[float, ...]]:
        if not self.points:
            raise ValueError("a draft has no score; have it evaluated first")
        return min([(p.violation, tuple(p.objectives)) for p in self.points])

    def __lt__(self, other: Score) -> bool:
        return self._rank() < other._rank() if isinstance(other, Score) else NotImplemented

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Score) and self._rank() == other._rank()

    def __hash__(self) -> int:
        return hash(self._rank())

    def __repr__(self) -> str:
        return f"Score({list(self.points)})"


@dataclass
class Individual:
    """A genome with its score."""

    genome: Genome
    score: Score


@dataclass
class Pool:
    """What a selection chooses from. It returns count indices into individuals, and may repeat one."""

    individuals: list[Individual]  # of a cell and of the neighbours that it has heard, in the order of their cells
    own: int  # the index of the cell's own
    count: int  # of the parents that are wanted


@dataclass
class Neighbour(Individual, Generic[_S]):
    """What another cell has shown. It must not be changed."""

    number: int
    state: _S

    @property
    def individual(self) -> Individual:
        return Individual(self.genome, self.score)


class Cell(Generic[_S]):
    """What an algorithm's rule sees and changes.

    In each generation the rule is called at step 0. If it asks for offspring, it is called again with them at the next
    step, and so on until it asks for none. Only the individual and the state last from one call to the next.
    """

    genome: Genome
    score: Score
    state: _S  # is the rule's to change, vectors included
    offspring: list[Individual]  # all that the previous step asked for, in order
    number: int
    generation: int  # from 1
    step: int  # from 0

    _message: Any
    _layout: _Layout
    _neighbours: list[Neighbour[_S]] | None
    _requests: list[dict[str, Any]]
    _PUBLIC = "individual, genome, score, state, neighbours, offspring, number, generation, step, evaluate, call and draft"

    def __init__(self, message: Any, layout: _Layout) -> None:
        vars(self).update(
            genome=_genome(message.individual.genome), score=_scored(message.individual), state=layout.decode(message.state),
            offspring=[_individual(child) for child in message.offspring],
            number=message.number, generation=message.generation, step=message.step,
            _message=message, _layout=layout, _neighbours=None, _requests=[],
        )

    @property
    def individual(self) -> Individual:
        """The one that lives in the cell. Replace it by assigning a neighbour's, or a scored one of the offspring."""
        return Individual(self.genome, self.score)

    @individual.setter
    def individual(self, individual: Individual) -> None:
        if not isinstance(individual, Individual):
            raise TypeError(f"cell.individual takes a neighbour's or one of the offspring, not a {type(individual).__name__}; {_EVALUATE}")
        self.genome = individual.genome
        self.score = individual.score

    @property
    def neighbours(self) -> list[Neighbour[_S]]:
        """Those that were heard in this generation, in the order of their numbers. Under faults there may be none."""
        if self._neighbours is None:  # they are most of the cost of a call, and many steps never look
            vars(self)["_neighbours"] = [
                Neighbour(_genome(n.individual.genome), _scored(n.individual), n.number, self._layout.decode(n.state))
                for n in self._message.neighbours
            ]
        return list(self._neighbours or ())

    def evaluate(self, *genomes: Genome) -> None:
        """Ask for the genomes to be scored, at one evaluation each."""
        self._request("fitness", genomes, draft=False)

    def call(self, kind: str, *parents: Genome) -> None:
        """Ask the run's operator of a kind for scored offspring of the parents. The algorithm's calls must list the kind."""
        self._request(kind, parents, draft=False)

    def draft(self, kind: str, *parents: Genome) -> None:
        """Like call, for offspring that the rule will vary further. They have no score, and take no evaluation."""
        self._request(kind, parents, draft=True)

    def _request(self, kind: str, genomes: Sequence[Genome], draft: bool) -> None:
        if not isinstance(kind, str):
            raise TypeError('give the kind of operator first, as in cell.call("mutation", cell.genome)')
        for genome in genomes:
            if not isinstance(genome, Genome):
                raise TypeError(f"give the {kind} a vicinity.Genome for each argument, not a {type(genome).__name__}")
        self._requests.append(dict(kind=kind, genomes=[_message(_GENOME)(**_genes(g)) for g in genomes], draft=draft))

    def _holds(self) -> int:
        """Return the index of the cell's individual among those that were sent, which the rule cannot have changed."""
        sent = self._message
        if isinstance(self.genome, Genome) and isinstance(self.score, Score):
            genome = Genome(**_genes(self.genome))
            for i, known in enumerate([sent.individual, *[n.individual for n in sent.neighbours], *sent.offspring]):
                if _genome(known.genome) == genome and _scored(known).points == self.score.points:
                    return i
        raise _Mistake(f"it gave the cell a genome or a score of its own making; {_EVALUATE}")

    if not TYPE_CHECKING:  # a type checker would let any name pass
        def __getattr__(self, name: str) -> Any:
            raise AttributeError(f'a cell has no "{name}", only {self._PUBLIC}')

        def __setattr__(self, name: str, value: Any) -> None:
            if name not in ("individual", "genome", "score", "state"):
                raise AttributeError(f'a cell\'s "{name}" cannot be set, only its individual and its state, {self._layout.listed}')
            super().__setattr__(name, value)


_EVALUATE = "pass the genome to evaluate, and take the offspring at the next step"


def field(default: Any = dataclasses.MISSING, least: float = -math.inf, most: float = math.inf, doc: str = "", *,
          hidden: bool = False, categories: Sequence[str] = (), colours: Sequence[str] = (), **options: Any) -> Any:
    """Describe a field of an algorithm's or a model's state. Other options are those of dataclasses.field.

    A field is a float, an int, a bool, a list[float] or a str with categories:

        @dataclass
        class State:
            scale: float = field(0.5, 0, 1, "how far a step goes")
            mood: str = field("bold", categories=["calm", "bold"])
            velocity: list[float] = field([], hidden=True)

    A list is empty at first. Neighbours see the default of a hidden field. Colours has one for each category in pictures,
    as in "#0072b2".
    """
    described = dict(least=least, most=most, doc=doc, hidden=hidden, categories=categories, colours=colours)
    options["metadata"] = {**(options.get("metadata") or {}), "vicinity": described}
    if isinstance(default, list):
        return dataclasses.field(default_factory=default.copy, **options)
    return dataclasses.field(default=default, **options)


@dataclass
class _Field:
    """One field of a state."""

    name: str
    holds: type  # float, int, bool, list or str
    default: Any = None
    least: float = -math.inf
    most: float = math.inf
    doc: str = ""
    hidden: bool = False
    categories: Sequence[str] = ()
    colours: Sequence[str] = ()

    @staticmethod
    def declare(name: str, hint: Any, given: Any) -> _Field:
        """Return the field that has a type hint, and is given a default, a field() or MISSING in its class."""
        is_vector = get_origin(hint) is list and get_args(hint) == (float,)
        if not isinstance(given, dataclasses.Field):
            given = field(given)
        f = _Field(name, list if is_vector else hint, **given.metadata.get("vicinity", {}))
        if not (is_vector or hint in (float, int, bool, str)) or (hint is str) != bool(f.categories) or isinstance(f.categories, str):
            raise TypeError(f'make the field "{name}" a float, an int, a bool, a list[float], or a str with field(categories=[...])')
        if given.default_factory is not dataclasses.MISSING:
            f.default = given.default_factory()
        elif given.default is not dataclasses.MISSING:
            f.default = given.default
        else:
            f.default = f.categories[0] if f.categories else f.holds()
        if is_vector and f.encode(f.default) != [0]:
            raise TypeError(f'the field "{name}" is a list, which is empty at first; fill it in the rule')
        return f

    def spec(self) -> dict[str, Any]:
        types = {float: "real", int: "whole", bool: "whole", list: "vector", str: "category"}
        widest = 2**53 - 1 if self.holds is int else sys.float_info.max
        least, most = (0, 1) if self.holds is bool else (max(self.least, -widest), min(self.most, widest))
        return dict(name=self.name.replace("_", "-"), doc=self.doc, type=types[self.holds], default=self.encode(self.default)[0],
                    min=least, max=most, categories=self.categories, colours=self.colours, hidden=self.hidden)

    def encode(self, value: Any) -> list[float]:
        """Return the numbers that stand for a value of the right type. The host checks their bounds."""
        value = _plain(value)
        if self.holds is list:
            if isinstance(value, (list, tuple)) and all(_is_real(v) for v in value):
                return [len(value), *map(float, value)]
        elif self.holds is str:
            if isinstance(value, str) and value in self.categories:
                return [self.categories.index(value)]
        elif _is_real(value) if self.holds is float else isinstance(value, self.holds):
            return [float(value)]
        wanted = {float: "a float", int: "an int", bool: "a bool", list: "a list of floats", str: f"one of {list(self.categories)}"}
        raise TypeError(f'the field "{self.name}" must be {wanted[self.holds]}, not {value!r:.60}')


def _is_real(value: Any) -> bool:
    return isinstance(value, (float, int, numbers.Real))  # the first two are quick to test


class _Layout:
    """Converts between a state and the numbers that it travels as."""

    def __init__(self, declared: type) -> None:
        if not isinstance(declared, type):
            raise TypeError("give the class of the state, as in state=State")
        given = getattr(declared, "__dataclass_fields__", {})
        self.declared = declared
        self.fields = {
            name: _Field.declare(name, hint, getattr(declared, name, dataclasses.MISSING) if name not in given else given[name])
            for name, hint in get_type_hints(declared).items() if get_origin(hint) is not ClassVar
        }
        for name, value in vars(declared).items():
            if name not in self.fields and isinstance(value, dataclasses.Field):
                raise TypeError(f'give the field "{name}" a type, as in {name}: float = field(...)')
        self.listed = f"whose fields are {list(self.fields)}" if self.fields else "which has no fields until state= declares them"
        self.guarded = self.guard(declared)
        self.has_vectors = any(f.holds is list for f in self.fields.values())

    def guard(self, declared: type) -> type:
        """Return a subclass that fails at the line which misnames a field, or gives it the wrong type."""
        def refuse(_: Any, name: str) -> None:
            raise self.unknown(name)

        def assign(state: Any, name: str, value: Any) -> None:
            self.encode_field(name, value)
            object.__setattr__(state, name, value)

        return type(declared.__name__, (declared,), {"__getattr__": refuse, "__setattr__": assign})

    def unknown(self, name: str) -> AttributeError:
        return AttributeError(f'"{name}" is not in the state, {self.listed}')

    def encode_field(self, name: str, value: Any) -> list[float]:
        if name not in self.fields:
            raise self.unknown(name)
        try:
            return self.fields[name].encode(value)
        except TypeError as error:
            raise TypeError(f"{error}, in the state {self.listed}") from None

    def encode(self, state: Any) -> list[float]:
        if not isinstance(state, self.declared):
            raise _Mistake(f"it left a {type(state).__name__} in place of the state, {self.listed}")
        values = {name: getattr(state, name, f.default) for name, f in self.fields.items()}
        values.update(getattr(state, "__dict__", {}))  # one of the rule's own making had no guard
        encoded = []
        try:
            for name, value in values.items():
                is_unset = isinstance(value, dataclasses.Field)
                encoded += self.encode_field(name, self.fields[name].default if is_unset else value)
        except (AttributeError, TypeError) as error:
            raise _Mistake(f"it left a wrong state: {error}") from None
        return encoded

    def split(self, values: list[float]) -> list[list[float]]:
        """Return each of the states that follow one another in some values."""
        size = len(self.fields)
        if not self.has_vectors:
            return [values[at:at + size] for at in range(0, len(values), size)]
        states, end = [], 0
        while end < len(values):
            start = end
            for f in self.fields.values():
                end += 1 + int(values[end]) if f.holds is list else 1
            states.append(values[start:end])
        return states

    def decode(self, values: Sequence[float], subclass: type | None = None) -> Any:
        state: Any = object.__new__(subclass or self.guarded)
        at = 0
        for name, f in self.fields.items():
            number = values[at]
            at += 1
            value: Any
            if f.holds is list:
                value = list(values[at:at + int(number)])
                at += len(value)
            elif f.holds is str:
                value = f.categories[int(number)]
            else:
                value = f.holds(number)
            object.__setattr__(state, name, value)
        return state


class _Stateless:
    """The state of an algorithm that declares none."""


@dataclass
class _Param:
    default: float
    least: float
    most: float
    doc: str

    def spec(self, name: str) -> dict[str, Any]:
        return dict(name=name.replace("_", "-"), doc=self.doc, default=self.default, min=self.least, max=self.most,
                    integer=isinstance(self.default, int))


def param(default: float, least: float = -math.inf, most: float = math.inf, doc: str = "") -> Any:
    """Make an argument a parameter that users can set. It has the type of its default."""
    return _Param(default, 0, 1, doc) if isinstance(default, bool) else _Param(default, least, most, doc)


@dataclass
class _Operator:
    function: Callable[..., Any]  # that of a model takes the problem and the parameters, and returns what answers its scenes
    params: dict[str, _Param]  # by the argument's name
    spec: dict[str, Any]
    layout: _Layout  # of an algorithm's state


_operators: list[_Operator] = []


def _offer(kind: str, name: str, encodings: Sequence[str], state: type = _Stateless, **spec: Any) -> Callable[[_F], _F]:
    if not isinstance(name, str) or isinstance(encodings, str):
        raise TypeError('give a name, and any encodings as a list, as in @vicinity.mutation("flip", encodings=["bits"])')
    layout = _Layout(state)

    def register(function: _F) -> _F:
        params = {n: p.default for n, p in inspect.signature(function).parameters.items() if isinstance(p.default, _Param)}
        described = dict(
            spec, name=name, kind=kind, encodings=encodings,
            doc=(inspect.getdoc(function) or "").partition("\n")[0],
            params=[p.spec(n) for n, p in params.items()],
            fields=[f.spec() for f in layout.fields.values()],
        )
        _operators.append(_Operator(function, params, described, layout))
        return function

    return register


@dataclass
class _Decorator:
    kind: str

    def __call__(self, name: str, problem: str = "", encodings: Sequence[str] = (), parents: int = 0) -> Callable[[_F], _F]:
        """Offer an operator for a problem and encodings, or for any. Parents is a crossover's, or 0 for any number."""
        return _offer(self.kind, name, encodings, problem=problem, parents=parents)


initializer = _Decorator("initializer")  # (problem, rng) -> Genome
crossover = _Decorator("crossover")  # (problem, parents, rng) -> Genome
mutation = _Decorator("mutation")  # (problem, genome, rng) -> Genome
local_search = _Decorator("local-search")  # (problem, genome, rng) -> list[Genome]
fitness = _Decorator("fitness")  # (problem, genome, rng) -> Point
formatter = _Decorator("formatter")  # (problem, genome) -> str
problem = _Decorator("problem")  # (the bytes of the run's input file) -> Problem
selection = _Decorator("selection")  # (problem, pool, rng) -> list[int]


def algorithm(name: str, problem: str = "", encodings: Sequence[str] = (), parents: int = 0, *,
              state: type = _Stateless, calls: Sequence[str] = (), topology: str = "", steps: int = 0) -> Callable[[_F], _F]:
    """Offer a rule, (problem, cell, rng) -> None, that is the whole update of a Cell.

    State is a class whose annotated fields each cell keeps; see field(). Calls lists the run's operators that the rule
    calls, of "initializer", "crossover", "mutation" and "local-search". Parents is how many it gives the crossover, or 0
    for two. Topology is the one that it runs on unless the user gives another, such as "moore:7x7". Steps is
    the most that the rule may take in a generation, or 0 for 100.
    """
    if isinstance(calls, str):
        raise TypeError('give the calls as a list, as in calls=["mutation"]')
    return _offer("algorithm", name, encodings, state, problem=problem, parents=parents, calls=calls, topology=topology, steps=steps)


@cache
def _messages() -> Callable[[str], Any]:
    _grpc()
    from google.protobuf import descriptor_pb2, descriptor_pool, message_factory
    pool = descriptor_pool.DescriptorPool()
    for file in descriptor_pb2.FileDescriptorSet.FromString(Path(__file__).with_suffix(".binpb").read_bytes()).file:
        pool.Add(file)
    class_of = getattr(message_factory, "GetMessageClass", None) or message_factory.MessageFactory(pool).GetPrototype
    return lambda name: class_of(pool.FindMessageTypeByName(name))


@cache
def _message(name: str) -> Any:
    return _messages()(name)


def _numbers(value: Any) -> list[Any]:
    """Return those in a number, or in any nest of lists and NumPy arrays."""
    value = _plain(value)
    if isinstance(value, (int, float)):
        return [value]
    if isinstance(value, (str, bytes, dict)) or not isinstance(value, (Iterable, numbers.Number)):
        raise _Mistake(f"it returned {value!r:.60} as an objective or a violation; return a number, a list of them, or a vicinity.Point")
    return [number for part in value for number in _numbers(part)] if isinstance(value, Iterable) else [float(value)]  # type: ignore


def _score(result: Any) -> dict[str, Any]:
    if type(result) is float:
        return {"points": [{"objectives": [result]}]}
    result = _plain(result)
    values = list(result) if isinstance(result, Iterable) and not isinstance(result, (str, dict)) else [result]
    points = values if values and isinstance(values[0], Point) else [Point(values)]
    return {"points": [dict(objectives=_numbers(p.objectives), violation=violation(_numbers(p.violation))) for p in points]}


def _genome(message: Any) -> Genome:
    return Genome(message.ints[:], message.reals[:])


def _genes(genome: Genome) -> dict[str, Any]:
    return dict(ints=list(_plain(genome.ints)), reals=list(_plain(genome.reals)))


def _scored(individual: Any) -> Score:
    return Score([Point(tuple(p.objectives[:]), p.violation) for p in individual.score.points])


def _individual(message: Any) -> Individual:
    return Individual(_genome(message.genome), _scored(message))


def _statement(problem: Problem) -> dict[str, Any]:
    if not isinstance(problem, Problem):
        raise _Mistake(f"it returned a {type(problem).__name__}, not a vicinity.Problem")
    if problem.optimum is not None and not _is_real(_plain(problem.optimum)):
        raise _Mistake(f"its optimum is {problem.optimum!r:.60}; give one number, or a front for several objectives")
    if not all(isinstance(point, Iterable) for point in problem.front):
        raise _Mistake(f"its front is {problem.front!r:.60}; give a list of points, each a list of objectives")
    optimum = None if problem.optimum is None else dict(objectives=[float(problem.optimum)])
    for name in ("min", "max"):
        if not _is_real(_plain(getattr(problem, name))):
            raise _Mistake(f"its {name} is {getattr(problem, name)!r:.60}; give one number for all genes, "
                           "or variables=[Variable(name, min, max), ...]")
    front = [dict(objectives=_plain(point)) for point in problem.front]
    return dict(vars(problem), optimum=optimum, front=front, variables=[_variable(v) for v in problem.variables])


def _variable(v: Variable) -> dict[str, Any]:
    if not isinstance(v, Variable):
        raise _Mistake(f"it has the variable {v!r:.60}; give a list of vicinity.Variable")
    if isinstance(v.choices, str) or not all(isinstance(choice, str) for choice in v.choices):
        raise _Mistake(f'its variable "{v.name}" has the choices {v.choices!r:.60}; give a list of strings')
    missing = [name for name in ("min", "max") if not _is_real(_plain(getattr(v, name)))]
    if missing and not v.choices:
        raise _Mistake(f'its variable "{v.name}" has no {" or ".join(missing)}; give it a number for each bound, or choices')
    return dict(vars(v), min=v.min or 0, max=v.max or 0)


class _Session:
    """The chosen operators, each with its problem and parameters."""

    def __init__(self, request: Any) -> None:
        p = request.problem
        whole = Problem(p.encoding, list(p.objectives), p.length, p.data, p.min, p.max, p.name, maximize=list(p.maximize))
        whole.variables = [Variable(v.name, v.min, v.max, v.integer, v.log, list(v.choices)) for v in p.variables]
        chosen = [next(o for o in _operators if o.spec["name"] == c.name) for c in request.choices]
        route = Route(whole) if any(o.spec.get("problem") == "route" for o in chosen) else None
        self.operators = [
            (o, route if o.spec.get("problem") == "route" else whole,
             {n: type(v.default)(c.params[n.replace("_", "-")]) for n, v in o.params.items()})
            for o, c in zip(chosen, request.choices)
        ]
        self.players = {i: o.function(whole, params) for i, (o, _, params) in enumerate(self.operators) if o.spec["kind"] == "model"}
        self.fitness = next((i for i, o in enumerate(chosen) if o.spec["kind"] == "fitness"), None)

    def apply(self, index: int, inputs: list[Any], seed: int) -> Any:
        operator, problem, params = self.operators[index]
        rng = random.Random(seed % 2**64)
        kind = operator.spec["kind"]
        if kind == "problem":
            return operator.function(getattr(problem, "data"), **params)
        if kind == "formatter":
            return operator.function(problem, inputs[0], **params)
        arguments = [inputs] if kind == "crossover" else inputs
        return operator.function(problem, *arguments, rng, **params)

    def answer(self, call: Any, reply: Any) -> None:
        operator = self.operators[call.operator][0]
        if operator.spec["kind"] == "algorithm":
            self.update(operator.layout, call, reply)
        elif operator.spec["kind"] == "selection":
            self.select(call, reply)
        else:
            self.operate(operator.spec["kind"], call, reply)

    def update(self, layout: _Layout, call: Any, reply: Any) -> None:
        cell: Cell[Any] = Cell(call.cell, layout)
        neighbours = cell.neighbours if call.echo else []
        known = [cell.individual, *neighbours, *cell.offspring] if call.echo else []
        result = self.apply(call.operator, [cell], call.seed)
        if result is not None:
            raise _Mistake(f"it returned a {type(result).__name__}, but a rule returns nothing; "
                           "assign to cell.individual or cell.state, and pass a new genome to cell.evaluate")
        for individual in known:
            reply.parents.add(**_genes(individual.genome))
        for neighbour in neighbours:
            reply.parents.add(reals=layout.encode(neighbour.state))
        reply.update.CopyFrom(_message(_UPDATE)(holds=cell._holds(), state=layout.encode(cell.state), requests=cell._requests))

    def select(self, call: Any, reply: Any) -> None:
        pool = Pool([_individual(member) for member in call.pool.individuals], call.pool.own, call.pool.count)
        result = self.apply(call.operator, [pool], call.seed)
        selected = list(result) if isinstance(result, Iterable) else None
        if selected is None or not all(isinstance(i, numbers.Integral) for i in selected):
            raise _Mistake(f"it returned {result!r:.60}, not a list of indices into pool.individuals")
        for member in pool.individuals if call.echo else ():
            reply.parents.add(**_genes(member.genome))
        reply.selected.extend(map(int, selected))

    def operate(self, kind: str, call: Any, reply: Any) -> None:
        parents = [_genome(g) for g in call.parents]
        result = self.apply(call.operator, parents, call.seed)
        for parent in parents if call.echo else ():
            reply.parents.add(**vars(parent))
        if kind == "fitness":
            reply.scores.add(**_score(result))
        elif kind == "formatter":
            reply.text = result
        elif kind == "problem":
            reply.problem.CopyFrom(type(reply.problem)(**_statement(result)))
        else:
            genomes = list(result) if kind == "local-search" else [result]
            if not all(isinstance(g, Genome) for g in genomes):
                raise TypeError(f"it returned a {type(result).__name__}, not a vicinity.Genome")
            reply.genomes.extend([_message(_GENOME)(**vars(g)) for g in genomes])
            for i, genome in enumerate(genomes):
                if call.score and self.fitness is not None:
                    reply.scores.add(**_score(self.apply(self.fitness, [genome], call.seed + 1 + i)))


def _is_ours(path: str) -> bool:
    """Return whether a file is one of these modules, or of NumPy, and so none in which an author would look for a mistake."""
    modules = ("vicinity.py", "vicinity_model.py", "vicinity_arrays.py")
    return Path(path).name in modules or "numpy" in Path(path).parts or path.startswith("<__array_function__")


def _explain(error: BaseException) -> str:
    if isinstance(error, _Mistake):
        return str(error)
    own = [f for f in traceback.extract_tb(error.__traceback__) if not _is_ours(f.filename)]
    if not own:
        return f"its arguments or its result are not those of its kind, which vicinity.py or vicinity_model.py lists ({error})"
    return f"{type(error).__name__} at {own[-1].filename}:{own[-1].lineno}: {error}"


class _Service:
    """The service of plugin.proto. Each method fills in its response."""

    def __init__(self) -> None:
        self.sessions: dict[int, _Session] = {}
        self.numbers = count(1)

    def describe(self, request: Any, response: Any) -> None:
        for operator in _operators:
            response.operators.add(**operator.spec)

    def open(self, request: Any, response: Any) -> None:
        response.session = next(self.numbers)
        self.sessions[response.session] = _Session(request)

    def do(self, request: Any, response: Any) -> None:
        if request.HasField("scenes"):
            self.sessions[request.session].players[request.scenes.operator].answer(request.scenes, response.outcomes)
        for call in request.calls:
            reply = response.replies.add()
            try:
                self.sessions[request.session].answer(call, reply)
            except (Exception, SystemExit) as error:
                reply.error = _explain(error)

    def close(self, request: Any, response: Any) -> None:
        self.sessions.pop(request.session, None)

    def handler(self, name: str) -> Any:
        request_type, response_type = (_message(f"vicinity.plugin.v1.{name}{end}") for end in ("Request", "Response"))

        def handle(request: bytes, context: Any) -> Any:
            response = response_type()
            getattr(self, name.lower())(request_type.FromString(request), response)
            return response.SerializeToString()

        return _grpc().unary_unary_rpc_method_handler(handle)


def serve() -> None:
    """Offer the operators until the host has finished with them, or has died.

    With VICINITY_PLUGIN=debug in the environment it needs no host, and prints the flag with which runs attach.
    """
    mode = os.environ.pop("VICINITY_PLUGIN", None)  # a program that an operator starts is no plugin
    if mode not in ("operators", "debug"):
        print(f"This program is a Vicinity plugin. Load it with --plugin {sys.argv[0]}", file=sys.stderr)
        print("To run it under a debugger, set VICINITY_PLUGIN=debug.", file=sys.stderr)
        sys.exit(2)
    folder = os.environ["PLUGIN_UNIX_SOCKET_DIR"] if mode == "operators" else tempfile.mkdtemp(prefix="vicinity-", dir="/tmp")
    socket, service, done = os.path.join(folder, "plugin"), _Service(), threading.Event()

    def shut_down(*_: Any) -> bytes:
        done.set()
        return b""

    grpc = _grpc()
    server = grpc.server(ThreadPoolExecutor(64), options=[("grpc.max_receive_message_length", -1)], handlers=[
        grpc.method_handlers_generic_handler(
            "vicinity.plugin.v1.Operators", {name: service.handler(name) for name in ("Describe", "Open", "Do", "Close")}),
        grpc.method_handlers_generic_handler("plugin.GRPCController", {"Shutdown": grpc.unary_unary_rpc_method_handler(shut_down)}),
    ])
    server.add_insecure_port(f"unix:{socket}")
    server.start()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, shut_down)
    if mode == "debug":
        print(f"Waiting for runs with --attach {socket}", flush=True)
    else:
        with open(_handshake or _reserve_stdout(), "w") as host:
            print(f"1|1|unix|{socket}|grpc", file=host)

    parent = os.getppid()
    while not done.wait(0.2) and (mode == "debug" or os.getppid() == parent):
        pass
    time.sleep(0.01)  # for the answer to Shutdown to be sent
    shutil.rmtree(folder, ignore_errors=True)
    sys.stderr.flush()
    os._exit(0)  # an operator may still be running

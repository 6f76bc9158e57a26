"""Write a Vicinity plugin in Python.

Decorate each operator, and call serve():

    @vicinity.mutation("flip", encodings=["bits"])
    def flip(problem, genome, rng, times=vicinity.param(1, 1, 9, "how many bits")):
        ...

    vicinity.serve()

An operator is given the problem (a Route if it names the problem "route", otherwise a
Problem), its genomes, a random source and its parameters. It must draw only from that
source, and must not change its arguments. The first line of its docstring describes it.

Once this module is imported, what the plugin prints reaches the user under its name.

This needs the packages grpcio and protobuf, and vicinity.binpb in the same folder.
"""

from __future__ import annotations

import inspect
import io
import math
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
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any, Callable, Iterable, Sequence, TypeVar

try:
    import grpc
    from google.protobuf import descriptor_pb2, descriptor_pool, message_factory
except ImportError as missing:
    # Debian's python3-grpcio serves only Debian's Python, which may not be the first on PATH.
    _system = "/usr/bin/python3"
    if os.path.exists(_system) and not os.path.samefile(_system, sys.executable) and os.path.isfile(sys.argv[0]):
        os.execv(_system, [_system, *sys.argv])
    sys.exit(f"{missing}; run apt install python3-grpcio, or pip install grpcio protobuf")


def _reserve_stdout() -> int:
    """Return a copy of standard output for the handshake, and send all that is printed to standard error."""
    reserved = os.dup(1)
    os.dup2(2, 1)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)
    return reserved


_handshake = _reserve_stdout() if os.environ.get("VICINITY_PLUGIN") == "operators" else None

_F = TypeVar("_F", bound=Callable[..., Any])


@dataclass
class Genome:
    """A candidate solution. Its encoding says which of the lists is in use."""

    ints: list[int] = field(default_factory=list)
    reals: list[float] = field(default_factory=list)


@dataclass
class Point:
    """What a fitness returns; or a list of them; or only a number, or a list of numbers."""

    objectives: Sequence[float]  # finite, and all minimised
    violation: float = 0.0  # positive if the solution is infeasible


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

    def __post_init__(self) -> None:
        if isinstance(self.objectives, str):
            self.objectives = [self.objectives]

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


@dataclass
class _Param:
    default: float
    least: float
    most: float
    doc: str


def param(default: float, least: float = -math.inf, most: float = math.inf, doc: str = "") -> Any:
    """Make an argument a parameter that users can set. It has the type of its default."""
    return _Param(default, 0, 1, doc) if isinstance(default, bool) else _Param(default, least, most, doc)


@dataclass
class _Operator:
    function: Callable[..., Any]
    params: dict[str, _Param]  # by the argument's name
    spec: dict[str, Any]


_operators: list[_Operator] = []


@dataclass
class _Decorator:
    kind: str

    def __call__(self, name: str, problem: str = "", encodings: Sequence[str] = (), parents: int = 0) -> Callable[[_F], _F]:
        """Offer an operator for a problem and encodings, or for any. Parents is a crossover's, or 0 for any number."""
        if not isinstance(name, str) or isinstance(encodings, str):
            raise TypeError('give a name, and any encodings as a list, as in @vicinity.mutation("flip", encodings=["bits"])')

        def register(function: _F) -> _F:
            params = {n: p.default for n, p in inspect.signature(function).parameters.items() if isinstance(p.default, _Param)}
            _operators.append(_Operator(function, params, dict(
                name=name, kind=self.kind, problem=problem, encodings=encodings, parents=parents,
                doc=(inspect.getdoc(function) or "").partition("\n")[0],
                params=[dict(name=n.replace("_", "-"), doc=p.doc, default=p.default, min=p.least, max=p.most,
                             integer=isinstance(p.default, int)) for n, p in params.items()],
            )))
            return function

        return register


initializer = _Decorator("initializer")  # (problem, rng) -> Genome
crossover = _Decorator("crossover")  # (problem, parents, rng) -> Genome
mutation = _Decorator("mutation")  # (problem, genome, rng) -> Genome
local_search = _Decorator("local-search")  # (problem, genome, rng) -> list[Genome]
fitness = _Decorator("fitness")  # (problem, genome, rng) -> Point
formatter = _Decorator("formatter")  # (problem, genome) -> str
problem = _Decorator("problem")  # (the bytes of the run's input file) -> Problem


def _load_messages() -> Any:
    pool = descriptor_pool.DescriptorPool()
    for file in descriptor_pb2.FileDescriptorSet.FromString(Path(__file__).with_suffix(".binpb").read_bytes()).file:
        pool.Add(file)
    return pool


_pool = _load_messages()
_class_of = getattr(message_factory, "GetMessageClass", None) or message_factory.MessageFactory(_pool).GetPrototype


def _message(name: str) -> Any:
    return _class_of(_pool.FindMessageTypeByName(name))


def _score(result: Any) -> dict[str, Any]:
    values = list(result) if isinstance(result, Iterable) else [result]
    points = values if values and isinstance(values[0], Point) else [Point(values)]
    return {"points": [vars(p) for p in points]}


class _Session:
    """The chosen operators, each with its problem and parameters."""

    def __init__(self, request: Any) -> None:
        p = request.problem
        whole = Problem(p.encoding, list(p.objectives), p.length, p.data, p.min, p.max, p.name)
        chosen = [next(o for o in _operators if o.spec["name"] == c.name) for c in request.choices]
        route = Route(whole) if any(o.spec["problem"] == "route" for o in chosen) else None
        self.operators = [
            (o, route if o.spec["problem"] == "route" else whole,
             {n: type(v.default)(c.params[n.replace("_", "-")]) for n, v in o.params.items()})
            for o, c in zip(chosen, request.choices)
        ]
        self.fitness = next((i for i, o in enumerate(chosen) if o.spec["kind"] == "fitness"), None)

    def apply(self, index: int, parents: list[Genome], seed: int) -> Any:
        operator, problem, params = self.operators[index]
        rng = random.Random(seed % 2**64)
        kind = operator.spec["kind"]
        if kind == "problem":
            return operator.function(getattr(problem, "data"), **params)
        if kind == "formatter":
            return operator.function(problem, parents[0], **params)
        genomes: list[Any] = [parents] if kind == "crossover" else parents
        return operator.function(problem, *genomes, rng, **params)

    def answer(self, call: Any, reply: Any) -> None:
        parents = [Genome(list(g.ints), list(g.reals)) for g in call.parents]
        result = self.apply(call.operator, parents, call.seed)
        for parent in parents if call.echo else ():
            reply.parents.add(**vars(parent))
        kind = self.operators[call.operator][0].spec["kind"]
        if kind == "fitness":
            reply.scores.add(**_score(result))
        elif kind == "formatter":
            reply.text = result
        elif kind == "problem":
            reply.problem.CopyFrom(type(reply.problem)(**vars(result)))
        else:
            genomes = list(result) if kind == "local-search" else [result]
            if not all(isinstance(g, Genome) for g in genomes):
                raise TypeError(f"it returned a {type(result).__name__}, not a vicinity.Genome")
            reply.genomes.extend([_Genome(**vars(g)) for g in genomes])
            for i, genome in enumerate(genomes):
                if call.score and self.fitness is not None:
                    reply.scores.add(**_score(self.apply(self.fitness, [genome], call.seed + 1 + i)))


_Genome = _message("vicinity.plugin.v1.Genome")


def _explain(error: BaseException) -> str:
    own = [f for f in traceback.extract_tb(error.__traceback__) if f.filename != __file__]
    if not own:
        return f"its arguments or its result are not those of its kind, which vicinity.py lists ({error})"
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

        return grpc.unary_unary_rpc_method_handler(handle)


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

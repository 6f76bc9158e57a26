"""Minimise or maximise a Python function with the vicinity command. Import its names from vicinity.

The command runs as a child process, and sends each batch of solutions back to this one. So the function runs in the
caller's own thread, one call at a time, and may be a closure or live in a notebook. This needs no other package.
"""

from __future__ import annotations

import inspect
import json
import math
import os
import random
import shutil
import subprocess
import tempfile
import warnings
from array import array
from collections import deque
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import IO, Any, Callable, Iterable, Mapping, Sequence

from vicinity import Point, Variable, _plain


@dataclass
class Solution:
    """One that a search has found. Its objectives have their own signs."""

    variables: Any  # as the function takes them
    objectives: dict[str, float]
    intervals: dict[str, tuple[float, float]] = field(default_factory=dict)  # 95%, for a noisy function

    @property
    def value(self) -> float:
        """The first objective."""
        return next(iter(self.objectives.values()))


@dataclass
class Result:
    """The outcome of a search."""

    solutions: list[Solution] = field(repr=False)  # the best, or those that no other dominates; none if nothing is feasible
    best: Solution | None  # the first of those
    evaluations: int
    fitness_calls: int  # of the function, or rows of its batches
    stopped: str  # "evaluations", "generations", "time", "target", "stagnation", "stalled" or "interrupted"
    seed: int
    # For each generation: its "generation", the "evaluations" so far, the number of "solutions", and the "best" so far.
    # That is a list for several objectives, and None while nothing is feasible.
    history: list[dict[str, Any]] = field(repr=False)
    json: dict[str, Any] = field(repr=False)  # all that the command's --json prints


def minimize(f: Callable[..., Any], variables: Any, **options: Any) -> Result:
    """Return the least value of f that is found.

    Variables is a dict by name, and f is then given a dict; or it is a list, and f is given a list. Each is a tuple
    (min, max), a list of choices, a Variable, or a dict such as {"min": 1, "max": 9, "integer": True}.

    F returns a number, one for each objective, a Point with a violation, or a dict by name that may have a "violation".
    If it has an argument named rng, it is given a random.Random, which keeps a noisy run repeatable.

    objectives: their names, or their number; "value" by default
    maximize, minimize: the names of those that go the other way
    constraints: by name, a dict with a "min", a "max", or an "equal" and a "tolerance"; f must then return a dict
    evaluations, generations, time (in seconds), target, stagnation: limits
    algorithm, topology, schedule, seed, operators, set, cache, noisy, on_error, front: as in a configuration
    initial: a list of solutions as f takes them, or the path of a table or of a run's folder
    batch: give f a NumPy array with a row for each solution and the index of each choice, and take a row of numbers for each
    out: a folder that keeps the run, for "vicinity report"
    overwrite: replace a run that the folder has
    command: the path of vicinity, if that is not on the PATH or in the variable VICINITY

    Ctrl-C ends the search, and returns the best so far. An exception of f is raised again, unless on_error is "infeasible".
    """
    return _Search(f, variables, "minimize", options).run()


def maximize(f: Callable[..., Any], variables: Any, **options: Any) -> Result:
    """Return the greatest value of f that is found; see minimize."""
    return _Search(f, variables, "maximize", options).run()


def _declare(name: str, spec: Any) -> Variable:
    if isinstance(spec, Variable):
        return replace(spec, name=name)
    if isinstance(spec, Mapping):
        return Variable(name, **spec)
    if isinstance(spec, range):
        spec = list(spec)
    if isinstance(spec, list):
        if len(spec) == 2 and all(type(c) in (int, float) for c in spec) and spec[0] < spec[1] and spec != [0, 1]:
            warnings.warn(f'"{name}" is a list, so it is either {spec[0]} or {spec[1]}; '
                          f'for bounds give a tuple, and for choices {{"choices": {spec}}}', stacklevel=5)
        return Variable(name, choices=spec)
    bounds = _plain(spec)
    if not isinstance(bounds, (tuple, list)) or len(bounds) != 2 or any(isinstance(bound, str) for bound in bounds):
        raise TypeError(f'the variable "{name}" is {spec!r:.60}; give a tuple (min, max), a list of choices, or a vicinity.Variable')
    return Variable(name, *bounds)


def _label(v: Variable, choice: Any) -> str:
    """Return what the command calls a choice, which may be any object."""
    labels = [str(c) if isinstance(c, (str, int, float, type(None))) else f"choice {i}" for i, c in enumerate(v.choices)]
    for known, label in zip(v.choices, labels):
        if known is choice:
            return label
    if choice not in v.choices:
        raise ValueError(f'the variable "{v.name}" has no choice {choice!r:.60}')
    return labels[v.choices.index(choice)]


def _names(names: str | Iterable[str]) -> list[str]:
    if not isinstance(names, Iterable):
        raise TypeError(f"give a name or a list of names, not {names!r:.60}; vicinity.maximize finds a greatest value")
    return [names] if isinstance(names, str) else list(names)


def _meets(value: float, limits: Mapping[str, float]) -> bool:
    if "equal" in limits:
        return abs(value - limits["equal"]) <= limits.get("tolerance", 1e-4)
    return limits.get("min", -math.inf) <= value <= limits.get("max", math.inf)


def _flatten(value: Any) -> list[float]:
    value = _plain(value)
    if isinstance(value, (list, tuple)):
        return [number for part in value for number in _flatten(part)]
    if isinstance(value, str):
        raise TypeError(f"the function returned {value!r:.60}, not a number")
    return [float(value)]


_LIMITS = ("evaluations", "generations", "time", "target", "stagnation")
_KEYS = ("algorithm", "preset", "topology", "schedule", "loss", "delay", "failure", "downtime", "seed", "plugins", "operators", "set",
         "cache", "noisy", "on_error", "front", "constraints")

# The command's remedies, in the words of a caller.
_REMEDIES = {
    "--on-error infeasible, or on-error: infeasible in the configuration": 'on_error="infeasible"',
    'give --overwrite, or go on with "vicinity resume"': "or give overwrite=True",
    "give --noisy": "give noisy=True",
    "--evaluations": "evaluations=",
    "--initial": "initial",
    "--target": "target",
    "--stagnation": "stagnation",
    "--algorithm": "algorithm",
    "--topology": "topology",
}


class _Search:
    def __init__(self, f: Callable[..., Any], variables: Any, direction: str, options: dict[str, Any]) -> None:
        self.f = f
        self.by_name = isinstance(variables, Mapping)
        named = variables.items() if self.by_name else ((getattr(v, "name", "") or f"x{i + 1}", v) for i, v in enumerate(variables))
        self.variables = [_declare(name, spec) for name, spec in named]
        if not self.variables:
            raise ValueError("there is no variable; give at least one")
        self.all_real = not any(v.integer or v.choices for v in self.variables)
        self.options = {key: value for key, value in options.items() if value is not None}
        other = "maximize" if direction == "minimize" else "minimize"
        for key in self.options:
            if key not in (*_LIMITS, *_KEYS, "objectives", other, "initial", "batch", "out", "overwrite", "command"):
                raise TypeError(f"{direction}() has no option {key!r}; see help(vicinity.minimize)")
            if key in _LIMITS and key != "target" and isinstance(options[key], (int, float)) and options[key] <= 0:
                raise ValueError(f"{key} is {options[key]}; give a limit above 0, or leave it out")

        objectives = self.options.get("objectives", "value")
        self.objectives = [f"f{i + 1}" for i in range(objectives)] if isinstance(objectives, int) else _names(objectives)
        opposed = _names(self.options.get(other, ()))
        self.directions = {direction: [name for name in self.objectives if name not in opposed], other: opposed}
        self.outputs = [*self.objectives, *sorted(self.options.get("constraints", ()))]
        try:
            self.draws = "rng" in inspect.signature(f).parameters
        except ValueError:  # a built-in function may have no signature
            self.draws = False
        self.failure: Exception | None = None
        self.calls = 0
        # The genes, outputs and failures of the latest batches. The command's result has only whole generations.
        self.latest: deque[tuple[array[float], array[float], dict[int, str]]] = deque(maxlen=256)

    def configuration(self, folder: Path) -> dict[str, Any]:
        config = {key.replace("_", "-"): self.options[key] for key in _KEYS if key in self.options}
        config.update(self.directions, objectives=self.objectives, limits={k: self.options[k] for k in _LIMITS if k in self.options})
        for key in ("evaluations", "generations", "stagnation"):
            if isinstance(config["limits"].get(key), float) and config["limits"][key].is_integer():
                config["limits"][key] = int(config["limits"][key])
        if isinstance(config["limits"].get("time"), (int, float)):
            config["limits"]["time"] = f"{config['limits']['time']:f}s"
        config["variables"] = {
            v.name: dict(min=v.min, max=v.max, integer=v.integer, log=v.log, choices=[_label(v, c) for c in v.choices])
            for v in self.variables
        }
        # The configuration is elsewhere than the caller.
        config["plugins"] = [os.path.abspath(path) for path in _names(config.get("plugins", ()))]
        if "known" in config.get("front", ()):
            config["front"] = {**config["front"], "known": os.path.abspath(config["front"]["known"])}
        initial = self.options.get("initial")
        if isinstance(initial, (str, os.PathLike)):
            config["initial"] = os.path.abspath(initial)
        elif initial is not None:
            (folder / "initial.json").write_text(json.dumps([self.labelled(s) for s in initial], default=_plain))
            config["initial"] = "initial.json"
        return config

    def labelled(self, solution: Any) -> dict[str, Any]:
        values = solution.variables if isinstance(solution, Solution) else solution
        if not isinstance(values, Mapping):
            if not hasattr(values, "__len__"):
                raise TypeError(f"initial has {values!r:.60}; give a list of solutions, each as the function takes it")
            if len(values) != len(self.variables):
                raise ValueError(f"an initial solution has {len(values)} values, not {len(self.variables)}")
            values = dict(zip((v.name for v in self.variables), values))
        return {v.name: _label(v, values[v.name]) if v.choices else values[v.name] for v in self.variables if v.name in values}

    def run(self) -> Result:
        program = shutil.which(self.options.get("command") or os.environ.get("VICINITY") or "vicinity")
        if program is None:
            raise FileNotFoundError('the vicinity command is not found; install it, or give its path as command="..."')
        with tempfile.TemporaryDirectory(prefix="vicinity-") as name:
            folder = Path(name)
            config, report, log = folder / "search.yaml", folder / "report.json", folder / "log"
            config.write_text(json.dumps(self.configuration(folder), default=_plain, ensure_ascii=False), encoding="utf-8")
            args = [program, "run", str(config), "--caller", str(report), "--in-process", "--workers", "1"]
            args += ["--caller-batches"] if self.options.get("batch") else []
            args += ["--out", os.fspath(self.options["out"])] if "out" in self.options else []
            args += ["--overwrite"] if self.options.get("overwrite") else []
            with log.open("wb") as errors:
                status, interrupted = self.converse(args, errors)
            lines = log.read_text(encoding="utf-8", errors="replace").replace(f"{config}:1: ", "").replace(f"{config}: ", "")
            for flags, options in _REMEDIES.items():
                lines = lines.replace(flags, options)
            notes, _, error = ("\n" + lines).partition("\nvicinity: ")
            if self.failure is not None and status not in (0, 3):  # after the search a failure is only noted
                raise self.failure
            if interrupted and not report.exists():
                raise KeyboardInterrupt
            if status not in (0, 3, 130) or not report.exists():
                raise (ValueError if status == 2 else RuntimeError)(error.strip() or lines or f"vicinity ended with the status {status}")
            for note in [*notes.split("\nnote: ")[1:], *([error] if status == 3 else [])]:
                warnings.warn(note.strip(), stacklevel=3)
            found = self.result(**json.loads(report.read_text(encoding="utf-8")))
            return self.with_unfinished(found) if interrupted else found

    def converse(self, args: list[str], errors: IO[bytes]) -> tuple[int, bool]:
        """Answer the command until it ends. Return its exit status, and whether Ctrl-C has ended it."""
        # In a session of its own it does not get a terminal's Ctrl-C, and so stops as it does in a notebook.
        child = subprocess.Popen(args, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=errors, start_new_session=True)
        interrupted = False
        try:
            assert child.stdin is not None and child.stdout is not None
            for line in child.stdout:
                self.answer(int(line), child.stdout, child.stdin)
        except KeyboardInterrupt:
            interrupted = True
        except (BrokenPipeError, EOFError):
            pass  # its status says why
        finally:
            try:
                child.communicate()  # which closes its input, and so ends its run
            except BaseException:
                child.kill()
                child.wait()
                raise
        return child.returncode, interrupted

    def answer(self, count: int, source: IO[bytes], sink: IO[bytes]) -> None:
        """Score one batch, as internal/fitness/command/caller.go describes."""
        length, width = len(self.variables), len(self.outputs) + 1
        genes, seeds, outputs = array("d"), array("Q"), array("d")
        genes.fromfile(source, count * length)
        seeds.fromfile(source, count)
        causes: dict[int, str] = {}
        self.latest.append((genes, outputs, causes))
        if self.options.get("batch"):
            try:
                outputs.extend(self.score_all(genes, count))
            except Exception as error:
                causes.update(dict.fromkeys(range(count), self.cause(error)))
            self.calls += count
        else:
            values = genes.tolist()
            for i in range(count):
                try:
                    outputs.extend(self.numbers(self.call(self.decode(values[i * length:(i + 1) * length]), seeds[i])))
                except Exception as error:
                    causes[i] = self.cause(error)
                    if self.failure is not None:
                        causes.update(dict.fromkeys(range(i, count), causes[i]))
                        break
                    outputs.extend([0.0] * width)
                self.calls += 1
        outputs.extend([0.0] * (count * width - len(outputs)))
        sink.write(json.dumps(causes).encode() + b"\n" + outputs.tobytes())
        sink.flush()

    def cause(self, error: Exception) -> str:
        if self.options.get("on_error") != "infeasible" and self.failure is None:
            self.failure = error
            if hasattr(error, "add_note"):
                error.add_note('To count such a solution as infeasible and go on, give on_error="infeasible".')
        return f"{type(error).__name__}: {error}"

    def call(self, argument: Any, seed: int) -> Any:
        return self.f(argument, rng=random.Random(seed)) if self.draws else self.f(argument)

    def decode(self, genes: list[float]) -> Any:
        values = genes if self.all_real else [v.value(gene) for v, gene in zip(self.variables, genes)]
        return {v.name: value for v, value in zip(self.variables, values)} if self.by_name else values

    def columns(self, returned: Any) -> tuple[Any, Any]:
        """Return the outputs and the violation in what the function has returned."""
        if isinstance(returned, Mapping):
            missing = [name for name in self.outputs if name not in returned]
            if missing:
                raise ValueError(f"the function returned no {missing[0]!r}; return a dict with {self.outputs}, or give other objectives")
            return [returned[name] for name in self.outputs], returned.get("violation", 0.0)
        if len(self.outputs) > len(self.objectives):
            raise ValueError(f"with constraints the function must return a dict with {self.outputs}")
        return (returned.objectives, returned.violation) if isinstance(returned, Point) else (returned, 0.0)

    def numbers(self, returned: Any) -> Sequence[float]:
        if type(returned) is float and len(self.outputs) == 1:
            return returned, 0.0
        if returned is None:
            raise TypeError("the function returned nothing; return its value")
        outputs, violation = self.columns(returned)
        numbers = _flatten(outputs)
        if len(numbers) != len(self.outputs):
            raise ValueError(f"the function returned {len(numbers)} numbers, not {len(self.outputs)}; say how many with objectives=")
        return [*numbers, float(violation)]

    def score_all(self, genes: array[float], count: int) -> Any:
        import numpy as np
        if self.draws:
            raise TypeError("a function of a batch gets no rng, since its draws would depend on which solutions come together")
        returned = self.f(np.array(genes).reshape(count, -1))
        outputs, violation = self.columns(returned)
        table = np.column_stack(outputs) if isinstance(returned, (Mapping, tuple)) else np.asarray(outputs, dtype=float)
        if table.shape != (count, len(self.outputs)) and (table.shape, len(self.outputs)) != ((count,), 1):
            raise ValueError(f"the function returned the shape {table.shape}; return {count} rows of {len(self.outputs)}")
        return np.column_stack([table, np.broadcast_to(violation, count)]).ravel().tolist()

    def with_unfinished(self, found: Result) -> Result:
        """Add the calls that had ended in the generation that was interrupted."""
        length, width = len(self.variables), len(self.outputs) + 1
        signs = [-1 if name in self.directions["maximize"] else 1 for name in self.objectives]

        def covers(a: Solution, b: Solution) -> bool:
            return all(sign * a.objectives[name] <= sign * b.objectives[name] for sign, name in zip(signs, self.objectives))

        solutions = found.solutions
        for genes, outputs, causes in self.latest:
            for i in range(len(outputs) // width):
                *numbers, violation = outputs[i * width:(i + 1) * width]
                named = dict(zip(self.outputs, numbers))
                met = all(_meets(named[name], limits) for name, limits in self.options.get("constraints", {}).items())
                if i in causes or not (met and violation <= 0 and all(map(math.isfinite, numbers))):
                    continue
                new = Solution(self.decode(genes[i * length:(i + 1) * length].tolist()), {name: named[name] for name in self.objectives})
                if not any(covers(old, new) for old in solutions):
                    solutions = [old for old in solutions if not covers(new, old)] + [new]
        solutions.sort(key=lambda s: signs[0] * s.value)
        return replace(found, solutions=solutions, best=solutions[0] if solutions else None, fitness_calls=self.calls)

    def result(self, result: dict[str, Any], history: list[dict[str, Any]] | None) -> Result:
        solutions = []
        for s in result["solutions"]:
            genes = [float(gene) for gene in s["genome"]["reals"]]
            estimate = s.get("estimate", dict(low=(), high=()))
            intervals = dict(zip(self.objectives, zip(estimate["low"], estimate["high"])))
            solutions.append(Solution(self.decode(genes), dict(zip(self.objectives, map(float, s["objectives"]))), intervals))
        for row in history or ():
            if row["best"] is not None and len(self.objectives) == 1:
                row["best"] = float(row["best"][0])
        return Result(solutions, solutions[0] if solutions else None, result["evaluations"], result.get("fitness_calls", 0),
                      result["stopped"], result["seed"], history or [], result)

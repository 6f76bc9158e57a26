"""Tests of vicinity.minimize, which need the command. The Go tests run them on a copy that pip has installed."""

import math
import os
import signal
import sys
import tempfile
import threading
import unittest
import warnings
from pathlib import Path

import numpy as np

import vicinity

EXAMPLES = Path(os.environ.get("EXAMPLES") or Path(__file__).parents[2] / "examples")
sys.path += [str(EXAMPLES / "python"), str(EXAMPLES / "command")]


def bowl(x):
    return sum((v - 1) ** 2 for v in x)


BOX = [(-5, 5)] * 3


class Search(unittest.TestCase):
    def setUp(self):
        warnings.simplefilter("error", UserWarning)

    def test_published_optima(self):
        from beam import beam
        from vessel import solve
        limits = dict(shear=dict(max=13600), bending=dict(max=30000), deflection=dict(max=0.25), buckling=dict(min=6000),
                      overhang=dict(max=0))
        sizes = dict(weld=(0.125, 2), length=(0.1, 10), height=(0.1, 10), width=(0.1, 2))
        welded = vicinity.minimize(lambda v: beam(**v), sizes, objectives="cost", constraints=limits, evaluations=30_000, seed=1)
        self.assertAlmostEqual(welded.best.value / 1.724852, 1, delta=0.002)
        self.assertAlmostEqual(solve(1).best.value / 6059.714, 1, delta=0.002)

    def test_an_equality_is_followed(self):
        found = vicinity.minimize(lambda x: dict(value=sum(v * v for v in x), total=sum(x)), BOX, evaluations=20_000, seed=1,
                                  constraints=dict(total=dict(equal=1, tolerance=1e-3)))
        self.assertAlmostEqual(found.best.value, 0.999**2 / 3, delta=1e-4)

    def test_maximize_in_the_callers_thread(self):
        calls, threads = [], set()

        def score(v):
            calls.append(v)
            threads.add(threading.get_ident())
            return 7 - (math.log10(v["rate"]) + 3) ** 2 - abs(v["layers"] - 4) - (v["act"] is not math.sin)

        variables = dict(rate=dict(min=1e-6, max=1, log=True), layers=vicinity.Variable(min=1, max=9, integer=True), act=[None, math.sin])
        found = vicinity.maximize(score, variables, target=6.999, seed=1)
        self.assertEqual((found.stopped, found.best.variables["act"], threads), ("target", math.sin, {threading.get_ident()}))
        self.assertIs(type(found.best.variables["layers"]), int)
        self.assertEqual((len(calls), len(calls)), (found.fitness_calls, found.evaluations + 2))
        bests = [row["best"] for row in found.history]
        self.assertEqual((bests, bests[-1]), (sorted(bests), found.best.value))
        again = vicinity.maximize(score, variables, initial=found.solutions, target=6.999)
        self.assertEqual(len(again.history), 1)

    def test_noise_in_a_constraint_is_noticed(self):
        with self.assertWarnsRegex(UserWarning, "is noisy.*with the violation"):
            vicinity.maximize(lambda x, rng: dict(value=x[0], load=x[0] + rng.gauss(0, 0.05)), [(0, 1)], evaluations=4e3, seed=1,
                              constraints=dict(load=dict(max=0.5)))

    def test_failed_samples_are_counted(self):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            vicinity.maximize(lambda x, rng: x[0] / (rng.random() < 0.5), [(0, 1)], noisy=True, on_error="infeasible",
                              evaluations=1500, seed=1)
        self.assertRegex(" ".join(str(w.message) for w in caught), r"\d+ of the 30 fresh samples of the answer failed")

    def test_a_failure_after_the_search_loses_nothing(self):
        calls = iter(range(vicinity.minimize(bowl, BOX, evaluations=40, seed=1).evaluations))
        with self.assertWarnsRegex(UserWarning, "failed when it was called again.*StopIteration"):
            found = vicinity.minimize(lambda x: bowl(x) + 0 * next(calls), BOX, evaluations=40, seed=1)
        self.assertEqual(found.best.value, bowl(found.best.variables))

    def test_bounds_in_a_list_are_questioned(self):
        with self.assertWarnsRegex(UserWarning, "either -5 or 5; for bounds give a tuple"):
            vicinity.minimize(bowl, [[-5, 5]], evaluations=8)

    def test_a_batch_gives_the_same_run(self):
        sizes = []

        def both(x):
            sizes.append(len(x))
            return x[:, 0], x[:, 0] - x[:, 1]

        options = dict(objectives=["cost", "gain"], maximize="gain", generations=5, seed=1, algorithm="nsga2", topology="ring:20")
        one = vicinity.minimize(lambda x: np.array([x[0], x[0] - x[1]]), BOX, **options)
        many = vicinity.minimize(both, BOX, batch=True, **options)
        self.assertEqual((one.json["digest"], max(sizes)), (many.json["digest"], 20))
        gains = [s.objectives["gain"] for s in many.solutions]
        self.assertEqual(gains, sorted(gains))

    def test_failures(self):
        def fragile(x):
            return math.sqrt(x[0]) * 0 + bowl(x)

        with self.assertRaisesRegex(ValueError, "math domain"):
            vicinity.minimize(fragile, BOX, seed=1)
        with self.assertWarnsRegex(UserWarning, r"evaluations failed.*ValueError: math domain"):
            self.assertLess(vicinity.minimize(fragile, BOX, on_error="infeasible", evaluations=2000, seed=1).best.value, 1e-3)
        with self.assertRaisesRegex(RuntimeError, "nearly every evaluation has failed"):
            vicinity.minimize(lambda x: math.nan, BOX, on_error="infeasible")
        with self.assertWarnsRegex(UserWarning, "no feasible solution"):
            self.assertIsNone(vicinity.minimize(lambda x: vicinity.Point([math.inf], 1), BOX, generations=1).best)
        with self.assertRaisesRegex(ValueError, '"x1" is from 5 to 1'):
            vicinity.minimize(bowl, [(5, 1)])

    def test_noise(self):
        def noisy(x, rng):
            return bowl(x) + rng.gauss(0, 1)

        with self.assertWarnsRegex(UserWarning, "the fitness is noisy: "):
            self.assertTrue(vicinity.minimize(noisy, BOX, evaluations=500, seed=1).json["repeatable"])
        with self.assertWarnsRegex(UserWarning, "unseeded"):
            self.assertFalse(vicinity.minimize(lambda x: np.random.random(), BOX, generations=1).json["repeatable"])
        best = vicinity.minimize(noisy, BOX, noisy=True, evaluations=5000, seed=1).best
        low, high = best.intervals["value"]
        self.assertTrue(low < bowl(best.variables) < min(high, 0.3) and high - low < 1, best)

    def test_ctrl_c_returns_the_best_so_far(self):
        values = []

        def interrupted(x):
            if len(values) == 300:
                signal.raise_signal(signal.SIGINT)
            values.append(bowl(x))
            return values[-1]

        signal.signal(signal.SIGINT, signal.default_int_handler)
        with tempfile.TemporaryDirectory() as folder:
            found = vicinity.minimize(interrupted, BOX, out=folder, seed=1)
            self.assertTrue((Path(folder) / "result.json").exists())
        self.assertEqual((found.stopped, found.best.value, found.fitness_calls), ("interrupted", min(values), 300))

    def test_ctrl_c_keeps_the_calls_of_an_unfinished_generation(self):
        seen = []

        def interrupted(x):
            if len(seen) == 6:
                raise KeyboardInterrupt
            seen.append(x[0])
            return dict(value=x[0], load=x[0])

        found = vicinity.maximize(interrupted, [(0, 1)], constraints=dict(load=dict(max=0.6)), seed=1)
        self.assertGreater(max(seen), 0.6)
        self.assertEqual([s.value for s in found.solutions], [max(x for x in seen if x <= 0.6)])

    def test_wrong_options_are_named(self):
        cases = [(dict(evaluations=0), "above 0"), (dict(initial=[0, 0]), "a list of solutions"), (dict(maximize=True), "names")]
        for option, remedy in cases:
            with self.assertRaisesRegex((TypeError, ValueError), remedy):
                vicinity.minimize(bowl, BOX, **option)


if __name__ == "__main__":
    unittest.main()

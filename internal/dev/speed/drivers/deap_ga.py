"""Runs DEAP's simple GA on Rastrigin's function, and prints the seconds and the evaluations.

Usage: deap_ga.py usual|quick GENERATIONS PROCESSES
"""
import math
import multiprocessing
import random
import sys
import time

from deap import algorithms, base, creator, tools

GENES, INDIVIDUALS, BOUND = 100, 1024, 5.12

creator.create("Height", base.Fitness, weights=(-1.0,))
creator.create("Point", list, fitness=creator.Height)


def rastrigin(point: list[float]) -> tuple[float]:
    return (sum(10 + x * x - 10 * math.cos(2 * math.pi * x) for x in point),)


def redraw(point: list[float]) -> tuple[list[float]]:
    point[random.randrange(GENES)] = random.uniform(-BOUND, BOUND)
    return (point,)


def main(quick: bool, generations: int, processes: int) -> None:
    random.seed(1)
    toolbox = base.Toolbox()
    toolbox.register("evaluate", rastrigin)
    toolbox.register("mate", tools.cxOnePoint)
    toolbox.register("mutate", redraw)
    toolbox.register("select", tools.selTournament, tournsize=2)
    if quick:
        # DEAP's own way, deepcopy, takes most of its time. Every copy is mutated, so it needs no fitness.
        toolbox.register("clone", creator.Point)
    with multiprocessing.Pool(processes) as pool:
        if processes > 1:
            toolbox.register("map", pool.map)
        began = time.perf_counter()
        population = [creator.Point(random.uniform(-BOUND, BOUND) for _ in range(GENES)) for _ in range(INDIVIDUALS)]
        _, log = algorithms.eaSimple(population, toolbox, cxpb=0.9, mutpb=1.0, ngen=generations, verbose=False)
        print(time.perf_counter() - began, sum(log.select("nevals")))


if __name__ == "__main__":
    main(sys.argv[1] == "quick", int(sys.argv[2]), int(sys.argv[3]))

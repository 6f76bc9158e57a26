"""Runs vicinity.minimize on the fitness of deap_ga.py, and prints the seconds and the evaluations that it was given.

Usage: minimize.py COMMAND ALGORITHM GENERATIONS, which are DEAP's
"""
import sys
import time

import vicinity
from deap_ga import BOUND, GENES, INDIVIDUALS, rastrigin


def main(command: str, algorithm: str, evaluations: int) -> None:
    began = time.perf_counter()
    found = vicinity.minimize(rastrigin, [(-BOUND, BOUND)] * GENES, evaluations=evaluations, algorithm=algorithm, seed=1, command=command)
    print(time.perf_counter() - began, min(found.evaluations, evaluations))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], INDIVIDUALS * (int(sys.argv[3]) + 1))

"""Sandgren's pressure vessel, solved by a call. Its least cost is 6059.714."""

import math

import vicinity


def vessel(v: dict[str, float]) -> dict[str, float]:
    shell, head, radius, length = v["shell"] / 16, v["head"] / 16, v["radius"], v["length"]
    return {
        "cost": 0.6224 * shell * radius * length + 1.7781 * head * radius**2 + 3.1661 * shell**2 * length + 19.84 * shell**2 * radius,
        "volume": math.pi * radius**2 * (length + 4 * radius / 3),
        "violation": vicinity.violation([0.0193 * radius - shell, 0.00954 * radius - head]),
    }


def solve(seed: int) -> vicinity.Result:
    sixteenths = {"min": 1, "max": 99, "integer": True}
    variables = {"shell": sixteenths, "head": sixteenths, "radius": (10, 200), "length": (10, 200)}
    constraints = {"volume": {"min": 1_296_000}}
    return vicinity.minimize(vessel, variables, objectives="cost", constraints=constraints, evaluations=30_000, seed=seed)


if __name__ == "__main__":
    print(solve(1).best)

"""The welded beam of Ragsdell and Phillips, as a command. Its least known cost is 1.724852."""

import json
import math
import sys


def beam(weld: float, length: float, height: float, width: float) -> dict[str, float]:
    """Return the cost of a beam, and what a load of 6,000 lb does to it. Sizes are in inches."""
    load, span, young, rigidity = 6000, 14, 30e6, 12e6
    arm_squared = length**2 / 4 + ((weld + height) / 2) ** 2
    inertia = 2 * math.sqrt(2) * weld * length * (length**2 / 12 + ((weld + height) / 2) ** 2)
    direct = load / (math.sqrt(2) * weld * length)
    twisting = load * (span + length / 2) * math.sqrt(arm_squared) / inertia
    return {
        "cost": 1.10471 * weld**2 * length + 0.04811 * height * width * (span + length),
        "shear": math.sqrt(direct**2 + direct * twisting * length / math.sqrt(arm_squared) + twisting**2),
        "bending": 6 * load * span / (width * height**2),
        "deflection": 4 * load * span**3 / (young * height**3 * width),
        "buckling": 4.013 * young * height * width**3 / (6 * span**2) * (1 - height / (2 * span) * math.sqrt(young / (4 * rigidity))),
        "overhang": weld - width,
    }


if __name__ == "__main__":
    print(json.dumps(beam(**json.load(sys.stdin))))

"""Reads lists of samples as JSON, and prints what SciPy makes of each list."""
import json
import sys

import numpy
from scipy import stats


def figures(samples: list[list[float]]) -> list[float]:
    a, b = samples[0], samples[1]
    test = stats.mannwhitneyu(a, b)
    out = [test.statistic, test.pvalue, numpy.quantile(a, 0.25), numpy.median(a)]

    skipped = max(int(stats.binom.ppf(0.025, len(a), 0.5)) - 1, 0)
    out += [sorted(a)[skipped], sorted(a)[-1 - skipped], 1 - 2 * stats.binom.cdf(skipped, len(a), 0.5)]
    out += stats.binomtest(sum(v < 3 for v in a), len(a)).proportion_ci(method="wilson")

    n = min(map(len, samples))
    even = numpy.array([s[:n] for s in samples])
    out += stats.friedmanchisquare(*even)
    out += list(stats.rankdata(even, axis=0).mean(axis=1))
    return [float(v) for v in out]


json.dump([figures(samples) for samples in json.load(sys.stdin)], sys.stdout)

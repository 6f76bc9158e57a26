"""Reads lists of samples as JSON, and prints what SciPy makes of each list.

The argument names the function below that does so.
"""
import json
import sys

import numpy
from scipy import stats

Samples = list[list[float]]


def estimates(samples: Samples) -> list[float]:
    """Quantiles, the median's interval and its confidence, and Wilson's interval for values below 3."""
    a = samples[0]
    out = [numpy.quantile(a, 0.25), numpy.median(a)]
    skipped = max(int(stats.binom.ppf(0.025, len(a), 0.5)) - 1, 0)
    out += [sorted(a)[skipped], sorted(a)[-1 - skipped], 1 - 2 * stats.binom.cdf(skipped, len(a), 0.5)]
    out += stats.binomtest(sum(v < 3 for v in a), len(a)).proportion_ci(method="wilson")
    return out


def mann_whitney(samples: Samples) -> list[float]:
    """U, and its p-value over every permutation."""
    def u(a: numpy.ndarray, b: numpy.ndarray, axis: int) -> numpy.ndarray:
        return stats.mannwhitneyu(a, b, axis=axis, method="asymptotic").statistic

    test = stats.permutation_test(samples, u, vectorized=True, n_resamples=numpy.inf)
    return [test.statistic, test.pvalue]


def mann_whitney_untied(samples: Samples) -> list[float]:
    return list(stats.mannwhitneyu(*samples, method="exact"))


def mann_whitney_normal(samples: Samples) -> list[float]:
    return list(stats.mannwhitneyu(*samples, method="asymptotic"))


def friedman(blocks: Samples) -> list[float]:
    """The statistic, its p-value over every permutation, and the mean ranks."""
    def spread(*ranks: numpy.ndarray, axis: int) -> numpy.ndarray:
        return sum(r.sum(axis=axis) ** 2 for r in ranks)

    ranks = stats.rankdata(blocks, axis=1)
    test = stats.permutation_test(
        ranks.T, spread, permutation_type="samples", alternative="greater", vectorized=True, n_resamples=numpy.inf)
    return [friedman_chi_squared(blocks)[0], test.pvalue, *ranks.mean(axis=0)]


def friedman_chi_squared(blocks: Samples) -> list[float]:
    ranks = stats.rankdata(blocks, axis=1)
    return [*stats.friedmanchisquare(*numpy.transpose(blocks)), *ranks.mean(axis=0)]


oracle = globals()[sys.argv[1]]
json.dump([[float(v) for v in oracle(samples)] for samples in json.load(sys.stdin)], sys.stdout)

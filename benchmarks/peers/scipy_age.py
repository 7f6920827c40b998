"""1000 best replacement ages by vectorised Newton steps: scipy_age.py DISCOUNT_RATE.

It times two solutions: one for any scipy.stats law, as Wearline's is for any law, and one with the Weibull formulas written in.
"""
import json
import sys
import timeit

import numpy as np
from scipy.optimize import newton
from scipy.special import gamma, gammainc, roots_legendre
from scipy.stats import weibull_min

SHAPE, SCALE, RATE = 3.5, 80.0, float(sys.argv[1])
NODES, WEIGHTS = roots_legendre(20)


def uptime(age):
    if RATE == 0:
        return SCALE * gamma(1 + 1 / SHAPE) * gammainc(1 / SHAPE, (age / SCALE) ** SHAPE)
    times = np.outer(age, (NODES + 1) / 2)
    return np.exp(-RATE * times - (times / SCALE) ** SHAPE) @ WEIGHTS * age / 2


def hazard(age):
    return SHAPE / SCALE * (age / SCALE) ** (SHAPE - 1)


def any_law(ratio, law=weibull_min(SHAPE, scale=SCALE)):
    def condition(age):
        times = np.outer(age, (NODES + 1) / 2)
        up = (np.exp(-RATE * times) * law.sf(times)) @ WEIGHTS * age / 2
        survival = law.sf(age)
        return (law.pdf(age) / survival + RATE) * up + np.exp(-RATE * age) * survival - 1 - ratio

    return newton(condition, law.ppf(ratio / (1 + ratio)), tol=1e-8)


def weibull_only(ratio):
    def condition(age):
        return (hazard(age) + RATE) * uptime(age) + np.expm1(-RATE * age - (age / SCALE) ** SHAPE) - ratio

    def slope(age):
        return (SHAPE - 1) * hazard(age) / age * uptime(age)

    return newton(condition, SCALE * (ratio / (SHAPE - 1)) ** (1 / SHAPE), slope, tol=1e-8)


def measure(solve):
    ratio = 1 / (np.linspace(2, 20, 1000) - 1)
    return {"ms": 1e3 * min(timeit.repeat(lambda: solve(ratio), number=1, repeat=200)), "ages": solve(ratio).tolist()}


print(json.dumps([measure(any_law), measure(weibull_only)]))

"""How often predict's 5-95 % remaining-life intervals hold the true life: calibration.py WEARLINE [SEED].

The fleets are simulated here, on a fine grid and without any of Wearline's code. analyze picks the model with no options.
"""
import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

UNITS, THRESHOLD, TICK, TICKS, GAP = 500, 20.0, 0.01, 12000, 100


def gamma(rng, shape_rate, cv=0.0):
    rate = rng.gamma(cv**-2, cv**2, (UNITS, 1)) if cv else 1.0
    return rng.gamma(shape_rate * TICK, 1 / shape_rate, (UNITS, TICKS)) / rate


def wiener(rng):
    return rng.normal(1, 0.2, (UNITS, 1)) * TICK + rng.normal(0, 0.4 * TICK**0.5, (UNITS, TICKS))


# name: (the true steps, gauge error, resolution)
FLEETS = {
    "plain gamma": (lambda rng: gamma(rng, 3), 0, 0),
    "units differ": (lambda rng: gamma(rng, 6, cv=0.25), 0, 0),
    "noisy gauge": (lambda rng: gamma(rng, 4), 0.6, 0),
    "noisy gauge, jumpy wear": (lambda rng: gamma(rng, 0.5), 0.4, 0),
    "coarse gauge": (lambda rng: gamma(rng, 2), 0, 2.0),
    "coarse gauge, units differ": (lambda rng: gamma(rng, 6, cv=0.25), 0, 1.0),
    "Wiener, units differ, noisy gauge": (wiener, 0.5, 0),
}


def coverage(wearline, folder, rng, steps, gauge, resolution):
    path = steps(rng).cumsum(1)
    life = np.where((path >= THRESHOLD).any(1), ((path >= THRESHOLD).argmax(1) + 0.5) * TICK, np.inf)
    read = path[:, GAP - 1 :: GAP] + gauge * rng.normal(size=(UNITS, TICKS // GAP))
    read = np.round(read / resolution) * resolution if resolution else read
    last = rng.integers(5, 15, UNITS)
    rows = [f"{u},{t},{float(read[u, t - 1]) if t else 0!r}" for u in range(UNITS) for t in range(last[u] + 1)]
    fleet, model, units = (str(folder / name) for name in ("fleet.csv", "model.json", "units.csv"))
    Path(fleet).write_text("\n".join(["unit,time,level", *rows]))
    common = [fleet, "--threshold", str(THRESHOLD)]
    best = json.loads(subprocess.check_output([wearline, "analyze", *common, "--out", model, "--json"]))["best"]
    subprocess.check_output([wearline, "predict", *common, "--model", model, "--horizon", "1", "--out", units])
    with open(units) as file:
        forecasts = zip(csv.DictReader(file), life - last)
        held = [float(row["remaining_p05"]) <= left <= float(row["remaining_p95"]) for row, left in forecasts if left > 0]
    return np.mean(held), best["description"]


def main():
    print("| Fleet | Lives held | Model chosen |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for index, (name, fleet) in enumerate(FLEETS.items()):
            rng = np.random.default_rng([int(sys.argv[2]) if len(sys.argv) > 2 else 1, index])
            held, model = coverage(sys.argv[1], Path(folder), rng, *fleet)
            print(f"| {name} | {100 * held:.1f} % | {model} |", flush=True)


main()

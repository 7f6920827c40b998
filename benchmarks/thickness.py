"""Scores `wearline thickness` on simulated registers whose true lives are known, and times it on large ones.

thickness.py TOOL study     the share of true lives within the 90 % intervals, and the error of the medians and of the rule
thickness.py TOOL scaling   the CPU time for 10,000 and 100,000 locations
thickness.py TOOL example   a small register, on standard output
"""
import csv
import io
import math
import random
import resource
import statistics
import subprocess
import sys
import tempfile
from datetime import date, timedelta

WALLS = [(6.0, 3.0), (8.2, 4.5), (9.5, 5.0), (12.7, 8.0)]
SCENARIOS = {
    "4 surveys, gauge 0.1 mm": dict(gauge=0.1),
    "4 surveys, gauge 0.25 mm": dict(gauge=0.25),
    "2 surveys, gauge 0.15 mm": dict(gauge=0.15, surveys=2),
    "survey bias 0.15 mm": dict(gauge=0.15, bias=0.15),
    "no nominal or installation date": dict(gauge=0.15, nominal=False),
    "3 circuits of 5": dict(gauge=0.15, circuits=3, each=5),
}


def register(seed, gauge, circuits=15, each=8, surveys=4, bias=0.0, nominal=True):
    """Straight thinning at lognormal rates, by circuit and within it. Gives the CSV and each location's true remaining life."""
    rng = random.Random(seed)
    biases = [rng.gauss(0, bias) for _ in range(surveys)]
    lines = ["circuit,cml," + ("installed,nominal," if nominal else "") + "tmin,date,thickness_mm"]
    lives = {}
    for c in range(1, circuits + 1):
        wall, least = rng.choice(WALLS)
        usual = 0.07 * math.exp(rng.gauss(0, 0.5))
        installed = date(2022 - 4 * surveys + rng.randrange(-3, 3), 6, 1)
        offset = 0 if bias else rng.randrange(-700, 0)
        for k in range(1, each + 1):
            start = wall * (1 + rng.gauss(0, 0.02))
            rate = min(usual * math.exp(rng.gauss(0, 0.3)), 0.18)
            for s in range(surveys):
                day = date(2026 - 4 * (surveys - 1 - s), 6, 1) + timedelta(offset)
                true = start - rate * (day - installed).days / 365.25
                read = max(true + biases[s] + rng.gauss(0, gauge), 0.1)
                lines.append(f"C{c:02},C{c:02}-{k}," + (f"{installed},{wall}," if nominal else "") + f"{least},{day},{read:.2f}")
            lives[f"C{c:02}-{k}"] = max(true - least, 0) / rate
    return "\n".join(lines) + "\n", lives


def review(tool, text):
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as file:
        file.write(text)
        file.flush()
        done = subprocess.run([tool, "thickness", file.name, "--out", "-"], capture_output=True, text=True, check=True)
    return list(csv.DictReader(io.StringIO(done.stdout)))


def study(tool):
    print("| Registers | Lives | Held by 90 % intervals | Median error, pooled | Median error, rule |\n|---|---|---|---|---|")
    for name, options in SCENARIOS.items():
        held, ours, rule = [], [], []
        for seed in range(1, 7 if options.get("circuits", 15) > 3 else 21):
            text, lives = register(seed, **options)
            for row in review(tool, text):
                life = lives[row["unit"]]
                if life > 0:
                    held.append(float(row["remaining_p05"]) <= life <= float(row["remaining_p95"]))
                    ours.append(abs(float(row["remaining_p50"]) / life - 1))
                    rule.append(abs(float(row["remaining_life"]) / life - 1))
        shares = [statistics.mean(held), statistics.median(ours), statistics.median(rule)]
        print(f"| {name} | {len(held)} | " + " | ".join(f"{100 * share:.0f} %" for share in shares) + " |", flush=True)


def scaling(tool):
    for locations in (10_000, 100_000):
        text, _ = register(1, gauge=0.15, circuits=locations // 20, each=20)
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        review(tool, text)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        print(f"{locations} locations: {seconds:.1f} CPU-seconds, {after.ru_maxrss / 1024:.0f} MB", flush=True)


def example(_):
    print(register(5, gauge=0.2, circuits=6, each=5)[0], end="")


if __name__ == "__main__":
    {"study": study, "scaling": scaling, "example": example}[sys.argv[2]](sys.argv[1])

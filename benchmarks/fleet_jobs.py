"""The jobs of run.py that work on large fleets."""
import json
import subprocess
import time

import numpy as np
import pandas as pd

from harness import NO_AVX512, PEERS, PYTHON, ROOT, WEARLINE, WORK, agree, table, timed

TRUE_MODEL = "gamma-process(shape_rate=0.8, scale=0.25, exponent=1.2)"
FIGURES = ["failure_probability", "remaining_p05", "remaining_p50", "remaining_p95"]
OUT = WORK / "units.csv"


def fleet_of(units):
    path = WORK / f"fleet-{units}.csv"
    if not path.exists():
        subprocess.run([PYTHON, PEERS / "make_fleet.py", str(units), path], check=True)
    return path


def predict(fleet, model=TRUE_MODEL, horizon=20, **how):
    return timed(WEARLINE, "predict", fleet, "--model", model, "--threshold", 20, "--horizon", horizon, "--out", OUT, **how)


def plain_copying(read, written=b""):
    """The seconds that it takes only to read one file and write another."""
    start = time.perf_counter()
    with open(read, "rb", buffering=0) as file:
        while file.read(1 << 20):
            pass
    (WORK / "copy").write_bytes(written)
    return time.perf_counter() - start


def row(job, ours, peer, floor):
    speed = f"{peer.seconds / ours.seconds:.1f}x"
    return [job, f"{ours.seconds:.2f}", f"{peer.seconds:.1f}", speed, f"{ours.megabytes:.0f}", f"{peer.megabytes:.0f}", f"{floor:.2f}"]


def fleet():
    """1,000,000 units in 6,000,000 rows, whole process"""
    path = fleet_of(1_000_000)
    peer = timed(PYTHON, PEERS / "scipy_predict.py", path, WORK / "peer.csv", runs=2)
    ours = predict(path, runs=5)
    mine, theirs = (pd.read_csv(file)[FIGURES].to_numpy() for file in (OUT, WORK / "peer.csv"))
    agree(1 + np.nanmax(np.abs(mine / theirs - 1)), 1, 1e-7, "A forecast")
    floor = min(plain_copying(path, OUT.read_bytes()) for _ in range(3))
    rows = [row("`predict --out`", ours, peer, floor), row("the same without AVX-512", predict(path, env=NO_AVX512), peer, floor)]

    fit = [WEARLINE, "fit", path, "--model", "gamma-process", "--trend", "power", "--json"]
    fits = [timed(*fit, "--out", WORK / "fitted.json", runs=5), timed(*fit, env=NO_AVX512)]
    rows.append(row("`predict --out`, with the fitted model", predict(path, WORK / "fitted.json"), peer, floor))
    for units in (1000, 50):
        differing = TRUE_MODEL[:-1] + ", rate_cv=0.2)"
        timed(WEARLINE, "simulate", differing, "--units", units, "--times", "3:18:3", "--out", WORK / "few.csv", runs=1)
        timed(*fit[:2], WORK / "few.csv", *fit[3:], "--random-effect", "--out", WORK / "mixed.json", runs=1)
        rows.append(row(f"`predict --out`, random effect fitted to {units} units", predict(path, WORK / "mixed.json"), peer, floor))

    peer = timed(PYTHON, PEERS / "scipy_fit.py", path, runs=2)
    found, expected = json.loads(fits[0].output), json.loads(peer.output)
    agree(found["loglik"], expected.pop("loglik"), 1e-10, "The log-likelihood")
    for name, value in expected.items():
        agree(found["parameters"][name]["value"], value, 1e-5, name)
    floor = plain_copying(path)
    rows += [row("`fit --trend power`", fits[0], peer, floor), row("the same without AVX-512", fits[1], peer, floor)]
    table(["Job", "Seconds", "SciPy, seconds", "Faster by", "Peak MB", "SciPy, MB", "Only reading and writing, seconds"], rows)


def other_fleets():
    """The same million units in other files and under other models, whole process"""
    path = fleet_of(1_000_000)
    rows = pd.read_csv(path)
    days = np.datetime64("2015-01-01") + (rows.unit % 1000 + (30 * rows.time).round().astype(int)).to_numpy()
    pd.DataFrame({"unit": rows.unit, "date": days.astype(str), "level": rows.level}).to_csv(WORK / "dated.csv", index=False)
    rows.sort_values("time", kind="stable").to_csv(WORK / "by-time.csv", index=False)
    stressed = rows.assign(celsius=40 + 20 * (rows.unit % 3))
    stressed.to_csv(WORK / "stressed.csv", index=False)
    stressed.head(6000).to_csv(WORK / "few.csv", index=False)
    differing = TRUE_MODEL[:-1] + ", rate_cv=0.2)"
    timed(WEARLINE, "simulate", differing, "--units", 1_000_000, "--times", "3:15:3", "--out", WORK / "differing.csv", runs=1)

    def fit(file, *options):
        return timed(WEARLINE, "fit", file, "--model", "gamma-process", "--trend", "power", *options, "--out", WORK / "other.json", runs=2)

    runs = [
        ("`predict`, dates for times", predict(WORK / "dated.csv", "gamma-process(shape_rate=0.0135, scale=0.25, exponent=1.2)", horizon=600)),
        ("`predict`, rows sorted by time", predict(WORK / "by-time.csv")),
        ("`predict`, gauge error", predict(path, TRUE_MODEL[:-1] + ", gauge_sd=0.1)", runs=1)),
        ("`fit --random-effect`, units alike", fit(path, "--random-effect")),
        ("`fit --random-effect`, units that differ", fit(WORK / "differing.csv", "--random-effect")),
    ]
    fit(WORK / "few.csv", "--stress", "celsius")
    runs.append(("`predict`, a fitted stress", predict(WORK / "stressed.csv", WORK / "other.json", runs=1)))
    table(["Job", "Seconds", "Peak MB"], [[job, f"{run.seconds:.1f}", f"{run.megabytes:.0f}"] for job, run in runs])


def states():
    """The heart-transplant panel five times over, with stretched times, whole process"""
    source = ROOT.parent / "shared" / "data" / "cav.csv"
    if not source.exists():
        print(f"Skipped: it needs the cav data of R's msm, as {source.name}.")
        return
    panel = pd.read_csv(source)
    copies = [panel.assign(PTNUM=panel.PTNUM + 10**6 * k, years=panel.years * (1 + 0.05 * k)) for k in range(5)]
    pd.concat(copies).to_csv(WORK / "cav5.csv", index=False)
    command = [WEARLINE, "states", "fit", WORK / "cav5.csv", "--unit", "PTNUM", "--time", "years", "--state", "state", "--json"]
    command += ["--transitions", "1-2,1-4,2-1,2-3,2-4,3-2,3-4", "--exact-failure", 4]
    peer, floor = timed("Rscript", PEERS / "msm_fit.R", WORK / "cav5.csv", runs=1), plain_copying(WORK / "cav5.csv")
    runs = [timed(*command, runs=5), timed(*command, env=NO_AVX512)]
    agree(-2 * json.loads(runs[0].output)["loglik"], float(peer.output), 1e-8, "-2 log L")
    table(
        ["Job", "Seconds", "msm, seconds", "Faster by", "Peak MB", "msm, MB", "Only reading, seconds"],
        [row("`states fit`", runs[0], peer, floor), row("the same without AVX-512", runs[1], peer, floor)],
    )


def growth():
    """Ten times the units, whole process"""
    costs = ["--threshold", 20, "--preventive-cost", 1, "--failure-cost", 5]
    jobs = [
        ("`predict --out`", 1_000_000, lambda path: predict(path, runs=2)),
        ("`analyze --single-model --report`", 100_000, lambda path: timed(WEARLINE, "analyze", path, "--single-model", *costs, "--report", WORK / "r.html", runs=1)),
        ("`plan`", 10_000, lambda path: timed(WEARLINE, "plan", path, "--model", TRUE_MODEL, *costs, "--period", 10, runs=1)),
        ("bootstrap (`fit --method moments`)", 2000, lambda path: timed(WEARLINE, "fit", path, "--model", "gamma-process", "--method", "moments", runs=1)),
    ]
    rows = []
    for name, units, job in jobs:
        small, large = job(fleet_of(units)), job(fleet_of(10 * units))
        both = [f"{run.seconds:.1f} s, {run.megabytes:.0f} MB" for run in (small, large)]
        rows.append([name, f"{units:,}", *both, f"{large.seconds / small.seconds:.1f}x"])
    table(["Job", "Units", "At that size", "At ten times", "Time grows by"], rows)

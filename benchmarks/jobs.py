"""The jobs of run.py. Each prints a table under its docstring."""
import subprocess

from fleet_jobs import fleet, growth, other_fleets, states
from harness import IN_PROCESS, NO_AVX512, PEERS, PYTHON, ROOT, WEARLINE, WORK, agree, answer, table, timed

LASERS = ROOT.parent / "shared" / "data" / "gaas-laser.csv"


def kernel():
    """Incomplete gamma Q(a, x), one thread, ns for each value"""
    boost = WORK / "boost_kernel"
    subprocess.run(["g++", "-O3", "-march=native", PEERS / "boost_kernel.cpp", "-o", boost], check=True)
    rows = []
    for span in ((141, 1, 300), (5, 0.1, 20)):
        peers = [answer(PYTHON, PEERS / "scipy_kernel.py", *span), answer(boost, *span)]
        ours = [answer(IN_PROCESS, "kernel", *span, env=env) for env in (None, NO_AVX512)]
        for result in ours + peers:
            agree(result["sum"], peers[0]["sum"], 1e-11, "The sum of Q")
        faster = min(peer["ns"] for peer in peers)
        cells = [f"{peer['ns']:.0f}" for peer in peers] + [f"{one['ns']:.1f} ({faster / one['ns']:.1f}x)" for one in ours]
        rows.append(["x = {}, a from {} to {}".format(*span), *cells])
    table(["Range", "SciPy", "Boost", "Wearline", "without AVX-512"], rows)


def interactive():
    """Small jobs, whole process"""
    readings = LASERS if LASERS.exists() else ROOT / "examples" / "simulated-pumps.csv"
    fit = timed(WEARLINE, "fit", readings, "--model", "gamma-process", runs=7)
    main = timed(WEARLINE, "analyze", readings, "--threshold", 10, "--preventive-cost", 1, "--failure-cost", 5, "--report", WORK / "r.html", runs=7)
    table(["Job", "Seconds", "Beside a plain job"], [
        [f"`fit` of {readings.name}", f"{fit.seconds:.2f}", ""],
        ["`analyze` of it, with a policy and a report", f"{main.seconds:.2f}", f"{main.seconds / fit.seconds:.1f}x that `fit`"],
    ])


def age_optima():
    """1000 best replacement ages of one Weibull law, one thread, ms"""
    rows = []
    for rate in (0, 0.04):
        ours, peers = answer(IN_PROCESS, "age-optima", rate), answer(PYTHON, PEERS / "scipy_age.py", rate, env={"OMP_NUM_THREADS": "1"})
        for peer in peers:
            for age, other in zip(ours["ages"], peer["ages"], strict=True):
                agree(age, other, 1e-8, "A best age")
        ends = f"{ours['ages'][0]:.6f} to {ours['ages'][-1]:.6f}"
        rows.append([rate, ends, f"{ours['ms']:.2f}", *(f"{peer['ms']:.2f} ({peer['ms'] / ours['ms']:.1f}x)" for peer in peers)])
    table(["Discount rate", "Ages", "Wearline", "SciPy, any law", "SciPy, Weibull formulas"], rows)


def inspection():
    """One best inspection policy of a gamma process, whole process"""
    costs = ["--inspection-cost", 1, "--preventive-cost", 10, "--failure-cost", 50, "--downtime-cost", 25]
    rows = []
    for arguments in ("shape_rate=2, scale=0.5", "shape_rate=6, scale=0.4, exponent=0.6", "shape_rate=0.2, scale=4"):
        model = [f"gamma-process({arguments})", "--threshold", 10]
        life, best = timed(WEARLINE, "life", *model, runs=7), timed(WEARLINE, "policy", "inspect", *model, *costs, runs=7)
        beside = f"{best.seconds / life.seconds:.1f}x (CPU {best.cpu / life.cpu:.1f}x)"
        rows.append([f"`{arguments}`", f"{life.seconds:.2f}", f"{best.seconds:.2f}", beside])
    table(["Process", "`life`, seconds", "`policy inspect`", "Ratio"], rows)


JOBS = {job.__name__.replace("_", "-"): job for job in (fleet, other_fleets, states, kernel, growth, interactive, age_optima, inspection)}

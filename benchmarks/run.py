"""Set Wearline beside its peers, on answers checked to agree: run.py [JOB...]. It prints Markdown.

It needs Debian's python3-scipy, python3-pandas, r-cran-msm, time, g++ and libboost-math-dev. Its files go to artifacts/benchmarks.
"""
import sys

from harness import build
from jobs import JOBS

names = sys.argv[1:] or list(JOBS)
if unknown := [name for name in names if name not in JOBS]:
    sys.exit(f"There is no job {unknown[0]}. Choose from {', '.join(JOBS)}.")
build()
for name in names:
    print(f"\n### {JOBS[name].__doc__}\n", flush=True)
    JOBS[name]()

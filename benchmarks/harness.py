"""Building, running and timing, for the jobs of run.py."""
import json
import os
import subprocess
import sys
import tempfile
import time
from collections import namedtuple
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "benchmarks" / "peers"
WORK = ROOT / "artifacts" / "benchmarks"
WEARLINE = WORK / "tool" / "Wearline.Cli"
IN_PROCESS = ROOT / "artifacts" / "bin" / "Wearline.Benchmarks" / "release" / "Wearline.Benchmarks"
PYTHON = sys.executable
NO_AVX512 = {"DOTNET_EnableAVX512": "0"}

Run = namedtuple("Run", "seconds cpu megabytes output")


def build():
    """The tool is compiled ahead of time, as its package is."""
    quiet = ["-c", "Release", "--verbosity", "quiet", "--nologo"]
    ahead = ["--use-current-runtime", "--self-contained", "false", "-p:PublishReadyToRun=true"]
    subprocess.run(["dotnet", "publish", ROOT / "src" / "Wearline.Cli", *ahead, "-o", WEARLINE.parent, *quiet], check=True, stdout=sys.stderr)
    subprocess.run(["dotnet", "build", ROOT / "benchmarks" / "Wearline.Benchmarks", *quiet], check=True, stdout=sys.stderr)


def once(command, env):
    # A child of this process would start with its memory counted, so GNU time measures the peak.
    with tempfile.TemporaryFile("w+") as output, tempfile.NamedTemporaryFile("r") as peak:
        words = ["/usr/bin/time", "-f", "%M", "-o", peak.name, *map(str, command)]
        start = time.perf_counter()
        process = subprocess.Popen(words, stdout=output, env={**os.environ, **(env or {})})
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            sys.exit(f"Failed: {command}")
        output.seek(0)
        return Run(seconds, usage.ru_utime + usage.ru_stime, int(peak.read()) / 1024, output.read())


def timed(*command, runs=3, env=None):
    """The fastest of several runs of a whole process."""
    return min(once(command, env) for _ in range(runs))


def answer(*command, env=None):
    """The JSON that a command prints."""
    return json.loads(once(command, env).output)


def agree(ours, theirs, tolerance, what):
    if not abs(ours - theirs) <= tolerance * abs(theirs):
        sys.exit(f"{what} differs: {ours} against {theirs}")


def table(header, rows):
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)

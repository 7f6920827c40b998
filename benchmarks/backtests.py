"""Backtest every public set of wear paths: backtests.py WEARLINE DATA_FOLDER. It prints the table of docs/forecasts.md."""
import json
import subprocess
import sys

# file: (threshold, the level of a new unit where the file has no reading at time 0)
SETS = {
    "gaas-laser": (10, None),
    "virkler-crack": (49.8, None),
    "alloy-a-crack": (1.6, None),
    "cylinder-liner-wear": (4, 0),
    "connector-stress-relaxation": (30, 0),
    "carbon-film-resistors": (5, 0),
    "device-b-power": (-0.5, None),
    "led-a-output": (0.7, None),
    "metal-wear": (50, 0),
    "nasa-battery-capacity": (1.4, None),
    "coating-weathering": (-0.4, 0),
}


def cells(model, path):
    if model is None:
        return ["-"] * 5
    shares = [model["coverage50"], model["coverage90"], path["coverage90"]]
    return [model["count"], *(f"{100 * share:.0f} %" for share in shares), f"{model['crps'] / path['crps']:.2f}"]


header = ["Data", "Threshold", "Levels", "in 50 %", "in 90 %", "path, in 90 %", "CRPS ratio", "Lives", "in 90 %", "path, in 90 %", "CRPS ratio"]
print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
for name, (threshold, start) in SETS.items():
    options = ["--threshold", str(threshold), *([] if start is None else ["--start-level", str(start)])]
    result = json.loads(subprocess.check_output([sys.argv[1], "backtest", f"{sys.argv[2]}/{name}.csv", *options, "--json"]))
    level, life = (cells(result["model"][what], result["path_method"][what]) for what in ("level", "remaining_life"))
    print("| " + " | ".join(map(str, [name, threshold, *level, life[0], *life[2:]])) + " |", flush=True)

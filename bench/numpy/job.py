"""What the scripts share: each takes an experiment file, and prints a list of values for each case."""
import copy
import itertools
import json
import os
import resource
import sys
import time

import numpy as np


def correlation(model, r):
    if not model:
        return (r == 0).astype(float)
    x = r / model["length"]
    if model["shape"] == "gaussian":
        return np.exp(-x * x / 2)
    if model["shape"] == "soar":
        return (1 + x) * np.exp(-x)
    b = model["wavenumber"]
    return (np.cos(b * r) + np.sin(b * r) / (model["length"] * b)) * np.exp(-x)


def divide(a, s):
    """a S⁻¹ for a symmetric S. The papers' correlated cases are singular, and need the pseudo-inverse."""
    if "--solve" in sys.argv:
        return np.linalg.solve(s, a.T).T
    return a @ np.linalg.pinv(s, hermitian=True)


def cases_of(experiment):
    sweep = experiment.get("sweep", {})
    for values in itertools.product(*sweep.values()):
        case = copy.deepcopy(experiment)
        for path, value in zip(sweep, values):
            *sections, key = path.split(".")
            place = case
            for section in sections:
                place = place[section]
            place[key] = value
        yield case


def peak_memory():
    """In bytes. On Linux, ru_maxrss also counts the parent from which the process was forked."""
    if sys.platform != "linux":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    with open("/proc/self/status", encoding="utf-8") as status:
        return next(1024 * int(line.split()[1]) for line in status if line.startswith("VmHWM"))


def main(compute):
    with open(sys.argv[1], encoding="utf-8") as file:
        cases = list(cases_of(json.load(file)))
    times = []
    for _ in range(15 if "--repeat" in sys.argv else 1):
        start = time.perf_counter()
        values = [compute(case) for case in cases]
        times.append(time.perf_counter() - start)
    # A script whose experiment has groups gives a list of them.
    groups = [group for each in values for group in (each if isinstance(each, list) else [each])]
    answer = {"cases": [{"values": each} for each in groups], "seconds": float(np.median(times))}
    print(json.dumps(answer, default=lambda array: array.tolist()))
    if "REPORT_MEMORY" in os.environ:
        os.write(3, str(peak_memory()).encode())

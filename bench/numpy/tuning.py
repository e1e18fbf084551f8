"""The fixed-point iteration of Desroziers et al. §4 with matrices, or with --fft in Fourier space."""
import sys

import numpy as np

from job import correlation, divide, main


def compute(experiment):
    p, radius = experiment["domain"]["points"], experiment["domain"]["radius"]
    r = np.abs(np.fft.fftfreq(p)) * 2 * np.pi * radius
    if "--fft" in sys.argv:
        expand, over, times, trace = lambda row: np.fft.fft(row).real, np.divide, np.multiply, np.sum
    else:
        lag = np.abs(np.subtract.outer(np.arange(p), np.arange(p)))
        expand, over, times, trace = lambda row: row[lag], divide, np.matmul, np.trace
    shape = lambda section: expand(correlation(section.get("correlation"), r))
    actual, assumed = experiment["actual"], experiment["assumed"]
    D = sum(actual[part]["sigma"] ** 2 * shape(actual[part]) for part in ("background", "observations"))
    C_b, C_o = shape(assumed["background"]), shape(assumed["observations"])
    sigma_b, sigma_o = [assumed["background"]["sigma"]], [assumed["observations"]["sigma"]]
    for iteration in range(experiment["iterations"]):
        B = sigma_b[-1] ** 2 * C_b
        K = over(B, B + sigma_o[-1] ** 2 * C_o)
        dfs = trace(K) if iteration == 0 else dfs
        variance_b = trace(times(K, D)) / p
        sigma_b.append(np.sqrt(variance_b))
        sigma_o.append(np.sqrt(trace(D) / p - variance_b))
    return {"sigmaB": sigma_b, "sigmaO": sigma_o, "dfs": dfs}


main(compute)

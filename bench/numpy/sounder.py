"""Desroziers' estimates from IODA files of a sounder: R between its channels, or the statistics of each."""
import netCDF4
import numpy as np
from job import main


def read(path, *groups):
    with netCDF4.Dataset(path) as file:
        file.set_auto_mask(False)
        return [file[f"{group}/brightnessTemperature"][:] for group in groups]


def departures(path):
    omb, oma, qc = read(path, "ombg", "oman", "EffectiveQC")
    used = qc == 0
    return np.where(used, omb, 0).astype(float), np.where(used, oma, 0).astype(float), used


def matrix(files):
    # Several files are read twice, for the means and then for the products, so that one at a time is in memory.
    first = departures(files[0])
    every = lambda: (departures(path) if k else first for k, path in enumerate(files))
    sum_b, sum_a, count = sum(np.array([b.sum(0), a.sum(0), used.sum(0)]) for b, a, used in every())
    products = pairs = 0
    for b, a, used in every():
        mask = used.astype(float)
        products += ((a - sum_a / count) * mask).T @ ((b - sum_b / count) * mask)
        pairs += mask.T @ mask
    r = products / pairs
    return {"matrix.desroziers": (r + r.T) / 2}


def channels(path):
    b, a, used = departures(path)
    (sigma,) = read(path, "EffectiveError")
    count = used.sum(0)
    mean_b, mean_a = b.sum(0) / count, a.sum(0) / count
    bb, ab = (b * b).sum(0) / count, (a * b).sum(0) / count
    columns = {
        "count": count,
        "meanOmb": mean_b,
        "rmsOmb": np.sqrt(bb),
        "meanOma": mean_a,
        "desroziers.varianceO": ab - mean_a * mean_b,
        "assigned.sigmaO": np.sqrt((np.where(used, sigma, 0).astype(float) ** 2).sum(0) / count),
    }
    return [{name: column[c].item() for name, column in columns.items()} for c in range(len(count))]


def compute(experiment):
    files = experiment["data"]["files"]
    return matrix(files) if "matrix" in experiment else channels(files[0])


main(compute)

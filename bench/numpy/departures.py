"""The covariance of O−B against distance, over all pairs in each NEMO feedback file."""
import netCDF4
import numpy as np

from job import main

ROWS_AT_ONCE = 256


def read(path):
    with netCDF4.Dataset(path) as file:
        name = next(each[:-4] for each in file.variables if each.endswith("_OBS"))
        value = lambda variable: np.ma.filled(file[variable][:].astype(float), np.nan).ravel()
        omb = value(f"{name}_OBS") - value(f"{name}_Hx")
        used = np.isfinite(omb)
        for flags in {f"{name}_QC", f"{name}_LEVEL_QC"} & set(file.variables):
            used &= np.isin(value(flags), (1, 2))
        return omb[used], np.radians(value("LATITUDE")[used]), np.radians(value("LONGITUDE")[used])


def compute(experiment):
    files = [read(path) for path in experiment["data"]["files"]]
    everything = np.concatenate([omb for omb, _, _ in files])
    width, reach = experiment["spatial"]["binWidth"], experiment["spatial"]["maxDistance"]
    sums = np.zeros((3, round(reach / width)))
    for omb, lat, lon in files:
        b = omb - everything.mean()
        places = np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
        for first in range(0, len(b), ROWS_AT_ONCE):
            some = slice(first, first + ROWS_AT_ONCE)
            chords = np.sqrt(sum(np.subtract.outer(axis[some], axis[first:]) ** 2 for axis in places))
            r = np.triu(2 * 6371 * np.arcsin(chords / 2), 1)
            near = (r > 0) & (r < reach)
            bins = (r[near] / width).astype(int)
            for total, weights in zip(sums, (None, r[near], np.outer(b[some], b[first:])[near])):
                total += np.bincount(bins, weights, len(total))
    return {
        "count": len(everything),
        "meanOmb": everything.mean(),
        "spatial.pairs": sums[0],
        "spatial.distance": sums[1] / sums[0],
        "spatial.ombCovariance": sums[2] / sums[0],
    }


main(compute)

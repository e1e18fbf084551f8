"""The same job for a uniform network: one scalar problem for each class of aliased waves."""
import numpy as np

from job import main
from spectra import spectra


def compute(experiment):
    k, kept, signal, background, weight = spectra(experiment)
    p, noise = experiment["observations"]["count"], experiment["observations"]["sigma"] ** 2
    fold = lambda values: np.bincount(k % p, values, p)
    values = {}
    for name, operator in (("weighted", weight * kept), ("simplified", 1.0 * kept)):
        lost = signal * (weight - operator) ** 2
        R, seen, gain = fold(lost) + noise / p, fold(background * operator**2), fold((background * operator) ** 2)
        values[f"representationRms.{name}"] = np.sqrt(lost.sum())
        values[f"adjacentCorrelation.{name}"] = lost @ np.cos(2 * np.pi * k / p) / R.sum()
        for form, assumed in (("Full", R), ("Diagonal", R.mean())):
            total = seen + assumed
            change = gain * ((seen + R) / total**2 - 2 / total)
            values[f"analysisRms.{name}{form}"] = np.sqrt(background[kept].sum() + change.sum())
    return values


main(compute)

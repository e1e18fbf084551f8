"""Liu & Rabier with real matrices, for a uniform footprint and independent instrument errors."""
import numpy as np

from job import divide, main
from spectra import spectra


def compute(experiment):
    k, kept, signal, background, weight = spectra(experiment)
    observations = experiment["observations"]
    if "positions" in observations:
        angles = np.array(observations["positions"]) / experiment["domain"]["radius"]
    else:
        angles = 2 * np.pi * np.arange(observations["count"]) / observations["count"]
    phase = np.outer(angles, k)
    F = np.cos(phase) + np.sin(phase)
    B = np.diag(background[kept])
    values = {}
    for name, operator in (("weighted", weight * kept), ("simplified", 1.0 * kept)):
        H = (F * operator)[:, kept]
        representation = (F * signal * (weight - operator) ** 2) @ F.T  # (16), (17)
        R = representation + observations["sigma"] ** 2 * np.eye(len(angles))
        values[f"representationRms.{name}"] = np.sqrt(representation[0, 0])
        values[f"adjacentCorrelation.{name}"] = R[0, 1] / R[0, 0]
        for form, assumed in (("Full", R), ("Diagonal", np.diag(np.diag(R)))):
            K = divide(B @ H.T, H @ B @ H.T + assumed)
            rest = np.eye(len(B)) - K @ H
            values[f"analysisRms.{name}{form}"] = np.sqrt(np.trace(rest @ B @ rest.T + K @ R @ K.T))  # (21)
    return values


main(compute)

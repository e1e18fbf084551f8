"""Ménard & Deshaies-Jacques: one inverse for each time, and leave-one-out in closed form."""
import csv

import numpy as np

from job import correlation, main


def compute(experiment):
    with open(experiment["data"]["files"][0], newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    column = lambda role, kind=float: np.array([kind(row[experiment["data"]["columns"][role]]) for row in rows])
    _, station, counts = np.unique(column("station", str), return_inverse=True, return_counts=True)
    omb = column("observation") - column("background")
    omb -= (np.bincount(station, omb) / counts)[station]
    omb *= np.sqrt(counts / np.maximum(counts - 1, 1))[station]
    time, used = column("time", str), counts[station] >= 10
    lat, lon = np.radians(column("latitude")), np.radians(column("longitude"))
    places = 6371 * np.array([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    gamma, parts = experiment["ratio"], []
    for each in np.unique(time[used]):
        here = used & (time == each)
        chords = np.sqrt(sum(np.subtract.outer(axis, axis) ** 2 for axis in places[:, here]))
        W = np.linalg.inv(correlation(experiment["correlation"], chords) + gamma * np.eye(here.sum()))
        parts.append([omb[here], W @ omb[here], np.diag(W)])
    b, w, diagonal = np.concatenate(parts, axis=1)
    a, c = gamma * w, w / diagonal
    variance_b = np.mean(b * b) / (1 + gamma)
    return {
        "count": len(b),
        "varOmb": np.mean(b * b),
        "chiSquare": np.mean(b * w) / variance_b,
        "passive.varOma": np.mean(c * c),
        "active.varOma": np.mean(a * a),
        "analysisVariance.desroziers": np.mean(a * (b - a)),
        "analysisVariance.perceived": variance_b * np.mean(gamma * (1 - gamma * diagonal)),
    }


main(compute)

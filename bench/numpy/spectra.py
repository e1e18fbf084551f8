"""The spectra of Liu & Rabier, for both of their scripts."""
import json
from functools import cache

import numpy as np

from job import correlation

SAMPLES = 2**16


@cache
def _spectrum(section, radius, truncation):
    section = json.loads(section)
    r = np.abs(np.fft.fftfreq(SAMPLES)) * 2 * np.pi * radius
    half = np.fft.rfft(correlation(section["correlation"], r)).real / SAMPLES
    return section["sigma"] ** 2 * half[np.abs(np.arange(-truncation, truncation + 1))]


def spectra(experiment):
    """The wavenumbers −K_t … K_t, which the model keeps, the variances of signal and background, and the weights."""
    radius, K = experiment["domain"]["radius"], experiment["truth"]["truncation"]
    k = np.arange(-K, K + 1)
    signal, background = (_spectrum(json.dumps(experiment[name]), radius, K) for name in ("truth", "background"))
    weight = np.sinc(k * experiment["observations"]["footprint"]["width"] / (2 * np.pi * radius))
    return k, np.abs(k) <= experiment["model"]["truncation"], signal, background, weight

"""The same job in Fourier space, for even N and M, with M dividing N."""
import numpy as np

from job import main


def compute(experiment):
    truth, model = experiment["truth"], experiment["model"]
    N, M = truth["points"], model["points"]
    k = np.abs(np.fft.fftfreq(N, 1 / N))
    power = np.exp(-((truth["spectrum"]["alpha"] * k) ** 2))
    power /= power.sum()
    m = k[np.r_[: M // 2, N - M // 2 : N]]
    own = power[m.astype(int)]
    # The model's lone Nyquist cosine has another norm than the truth's.
    lone = np.where(m == M // 2, np.sqrt(2), 1)
    s = np.exp(-((model["beta"] * m) ** 2) / 2)
    seen = power.reshape(-1, M).sum(axis=0)
    resolved, forecast, cross = own * lone**2, own * s**2, own * s * lone
    noise = 1 / M
    column = lambda spectrum: np.fft.fftshift(np.fft.irfft(spectrum[: len(spectrum) // 2 + 1])) * len(spectrum)
    gains = {
        "optimal": cross / (seen + noise),
        "effective": forecast / (seen + noise),
        "diagonal": forecast / (forecast + noise + (seen - resolved).mean()),
        "instrument": forecast / (forecast + noise),
    }
    kernel = np.zeros(N // 2 + 1)
    kernel[: M // 2 + 1] = (s / lone)[: M // 2 + 1]
    return {
        "trueColumn": column(power),
        "forecastColumn": column(forecast),
        "kernel": np.fft.fftshift(np.fft.irfft(kernel)),
        "representationColumn": column(seen - resolved),
        "effectiveColumn": column(seen - forecast),
        "biasColumn": column(own * (lone - s) ** 2),
        "gainColumn": column(gains["optimal"]) / M,
        **{f"analysisVariance.{name}": (forecast - 2 * g * cross + g * g * (seen + noise)).sum() for name, g in gains.items()},
    }


main(compute)

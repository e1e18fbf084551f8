"""Hodyss & Nichols §3-4 with matrices, for a Gaussian spectrum and evenly spaced observations."""
import numpy as np

from job import divide, main


def basis(n, x):
    """The orthonormal sinusoids of an n-point grid, at the positions x."""
    j = np.arange(n)
    phase = np.outer(x, (j + 1) // 2)
    e = np.sqrt(2 / n) * np.where((j % 2 == 1) | (j == 0), np.cos(phase), np.sin(phase))
    e[:, [0, n - 1] if n % 2 == 0 else [0]] /= np.sqrt(2)
    return e


def compute(experiment):
    truth, model = experiment["truth"], experiment["model"]
    N, M = truth["points"], model["points"]
    grid = lambda n: 2 * np.pi * np.arange(n) / n
    k = (np.arange(N) + 1) // 2
    gamma = np.exp(-((truth["spectrum"]["alpha"] * k) ** 2))
    gamma *= N / gamma.sum()
    E, E_L, HE = basis(N, grid(N)), basis(M, grid(M)), basis(N, grid(M))
    P_t = (E * gamma) @ E.T  # (4.3)
    S = (E_L * np.exp(-((model["beta"] * k[:M]) ** 2) / 2) * np.sqrt(M / N)) @ E[:, :M].T  # (4.4)
    H, R_i = HE @ E.T, np.eye(M)
    P_f = S @ P_t @ S.T
    HPH, cross = H @ P_t @ H.T, S @ P_t @ H.T
    representation = (HE[:, M:] * gamma[M:]) @ HE[:, M:].T  # (4.10)
    effective = HPH - P_f  # (3.5d), with H_f = I
    mismatch = (H - S) @ E[:, :M]
    bias = (mismatch * gamma[:M]) @ mismatch.T
    gains = {
        "optimal": divide(cross, HPH + R_i),  # (3.4a)
        "effective": divide(P_f, P_f + R_i + effective),
        "diagonal": divide(P_f, P_f + R_i + np.diag(np.diag(representation))),
        "instrument": divide(P_f, P_f + R_i),
    }
    error = lambda G: np.trace(P_f - G @ cross.T - cross @ G.T + G @ (HPH + R_i) @ G.T) / M
    return {
        "trueColumn": P_t[:, N // 2],
        "forecastColumn": P_f[:, M // 2],
        "kernel": S[M // 2],
        "representationColumn": representation[:, M // 2],
        "effectiveColumn": effective[:, M // 2],
        "biasColumn": bias[:, M // 2],
        "gainColumn": gains["optimal"][:, M // 2],
        **{f"analysisVariance.{name}": error(G) for name, G in gains.items()},
    }


main(compute)

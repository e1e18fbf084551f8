"""The rate of one thread of NumPy's BLAS for a product at n = 1000, in GFLOP/s."""
import timeit

import numpy as np

a, b = np.random.default_rng(1).random((2, 1000, 1000))
print(2 / np.median(timeit.repeat(lambda: a @ b, number=1, repeat=15)))

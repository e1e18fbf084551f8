"""Writes a synthetic IODA file of a sounder: write_sounder.py PATH LOCATIONS CHANNELS [--deflate] [--day N].

Errors are correlated between neighbouring channels, and a quarter of the values are rejected at random.
"""
import sys

import netCDF4
import numpy as np

path, locations, channels = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
day = int(sys.argv[sys.argv.index("--day") + 1]) if "--day" in sys.argv else 0
random = np.random.default_rng(day)
STEP = 1000

with netCDF4.Dataset(path, "w") as file:
    file.createDimension("Location", locations)
    file.createDimension("Channel", channels)
    file.createVariable("Channel", "i4", ("Channel",))[:] = np.arange(1, channels + 1)
    time = file.createVariable("MetaData/dateTime", "i8", ("Location",))
    time.units = "seconds since 2024-01-01T00:00:00Z"
    time[:] = 86400 * day + np.sort(random.integers(0, 21600, locations))
    file.createVariable("MetaData/latitude", "f4", ("Location",))[:] = random.uniform(-90, 90, locations)
    file.createVariable("MetaData/longitude", "f4", ("Location",))[:] = random.uniform(-180, 180, locations)
    types = {"ObsValue": "f4", "ombg": "f4", "oman": "f4", "EffectiveError": "f4", "EffectiveQC": "i4"}
    variables = {
        group: file.createVariable(
            f"{group}/brightnessTemperature", type, ("Location", "Channel"), zlib="--deflate" in sys.argv
        )
        for group, type in types.items()
    }
    for group in ("ObsValue", "ombg", "oman", "EffectiveError"):
        variables[group].units = "K"
    sigma = np.linspace(0.3, 0.9, channels, dtype="f4")
    step = locations if "--deflate" in sys.argv else STEP
    for first in range(0, locations, step):
        shape = (min(step, locations - first), channels)
        noise = random.standard_normal(shape, dtype="f4")
        omb = sigma * (noise + 0.5 * np.roll(noise, 1, axis=1)) + 0.3 * random.standard_normal((shape[0], 1))
        values = {
            "ObsValue": 250 + 10 * random.random(shape, dtype="f4"),
            "ombg": omb,
            "oman": omb - 0.5 * omb.mean(axis=1, keepdims=True) - 0.1 * omb,
            "EffectiveError": np.broadcast_to(sigma, shape),
            "EffectiveQC": 12 * (random.random(shape, dtype="f4") < 0.25),
        }
        for group, variable in variables.items():
            variable[first : first + shape[0]] = values[group]

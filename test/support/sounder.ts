/** Synthetic sounders, and the sizes that make a small one count as large. */
import { onTestFinished } from 'vitest';
import { SWATH_SIZES } from '../../src/data/limits';
import { loadHdf5 } from '../../src/data/netcdf/hdf5-library';
import { createRandom } from '../../src/numerics/random';

/** Until the test ends. */
export function useSwathSizes(sizes) {
  const usual = { ...SWATH_SIZES };
  Object.assign(
    SWATH_SIZES,
    {
      whole: 100,
      wholeBytes: 0,
      slab: 500,
      slabLocations: 1,
      piece: 1500,
      rows: 1500,
      paired: 100,
      tile: 4,
      lane: 100,
    },
    sizes,
  );
  onTestFinished(() => void Object.assign(SWATH_SIZES, usual));
}

/**
 * What `iodaFile` takes. Most values are used, and the others have every other fate. The third channel is only monitored,
 * the fourth starts late, the fifth has a large bias, and in the sixth O−B is rounded and cut and σ_o varies.
 */
export function sounder({ locations = 700, width = 11, seed = 1, day = 0 } = {}) {
  const random = createRandom(seed);
  const along = (make) => Array.from({ length: locations }, (_, i) => make(i));
  const channels = Array.from({ length: width }, (_, j) => 10 + 3 * j);
  const block = (make) => along((i) => channels.map((_, j) => make(i, j)));
  const sometimes = (share, odd, usual) => (random.uniform() < share ? odd : usual);
  const shared = along(() => random.normal());
  const ombg = block((i, j) => {
    const value = shared[i] + random.normal();
    return j === 4 ? value + 80 : j === 5 ? Math.max(-2, Math.min(2, Math.round(20 * value) / 20)) : value;
  });
  const qc = block((i, j) =>
    j === 2 ? 1 : i % 50 === 7 || (j === 3 && i < 300) ? 12 : sometimes(0.2, 12, 0),
  );
  return {
    channels,
    attributes: { sensor: 'iasi' },
    metaData: {
      dateTime: { values: along((i) => 86_400 * day + 20 * i), units: 'seconds since 2024-01-01T00:00:00Z' },
      latitude: along(() => 40 + 10 * random.uniform()),
      longitude: along(() => 350 + 20 * random.uniform()),
      satelliteIdentifier: along((i) => (i % 3 === 0 ? 3 : 4)),
      cloud: along(() => random.uniform()),
    },
    variables: {
      brightnessTemperature: {
        ObsValue: { values: block(() => sometimes(0.01, NaN, 250 + 10 * random.uniform())), units: 'K' },
        ombg,
        oman: block((i, j) => sometimes(0.02, NaN, ombg[i][j] - 0.8 * shared[i])),
        EffectiveQC0: qc,
        EffectiveQC1: block((i, j) => sometimes(0.03, 19, qc[i][j])),
        EffectiveError: block((i, j) =>
          sometimes(0.01, 1e10, j === 5 && i > 200 ? 1 + random.uniform() : 1 + j / 7),
        ),
      },
    },
  };
}

/** Writes a plain sounder whose values are compressed in chunks of this shape. Gives its O−B, with NaN where it is not used. */
export async function writeCompressed(path, [locations, width], chunks, seed = 1) {
  const random = createRandom(seed);
  const filled = (length, make) => new Float32Array(length).map(make);
  const ombg = filled(locations * width, () => Math.round(64 * random.uniform()) / 16 - 2);
  const qc = filled(ombg.length, () => Number(random.uniform() < 0.25) * 12);
  const root = new (await loadHdf5()).File(path, 'w');
  root.create_dataset({ name: 'Channel', data: filled(width, (_, j) => j + 1) });
  const places = root.create_group('MetaData');
  for (const name of ['latitude', 'longitude'])
    places.create_dataset({ name, data: filled(locations, () => 80 * random.uniform()) });
  const compressed = {
    name: 'brightnessTemperature',
    shape: [locations, width],
    chunks,
    compression: 'gzip',
    compression_opts: 1,
  };
  for (const [group, data] of Object.entries({ ombg, oman: ombg.map((x) => x / 2), EffectiveQC: qc }))
    root.create_group(group).create_dataset({ ...compressed, data });
  root.close();
  return ombg.map((value, i) => (qc[i] === 0 ? value : NaN));
}

/** The file that UFO's "cross variable covariances" model reads. */
import { writeNetcdf4 } from '../netcdf/write';
import type { Label } from '../observations/observations';

/** @param data R, row by row. */
export function writeJediR(
  across: 'channel' | 'variable',
  labels: Label[],
  data: Float32Array,
): Promise<Uint8Array> {
  const [dimension, name, names] =
    across === 'channel'
      ? ['nchannels', 'channels', Int32Array.from(labels, Number)]
      : ['nvars', 'variables', labels.map(String)];
  return writeNetcdf4({
    dimensions: { [dimension]: labels.length },
    variables: {
      [name]: { dimensions: [dimension], data: names },
      obserror_covariances: { dimensions: [dimension, dimension], data },
    },
    attributes: { title: "Observation error covariances, by Desroziers' method" },
  });
}

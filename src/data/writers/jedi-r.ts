/** The file that UFO's "cross variable covariances" model reads. */
import type { Label } from '../observations/observations';
import type { MatrixWriter } from './matrix-writer';

/** JEDI relates channels by their numbers, or variables by their names. */
function objection(across: string, labels: Label[]): string | undefined {
  const numbered = across === 'channel' && labels.every((label) => label === (Number(label) | 0));
  if (numbered || across === 'variable') return undefined;
  return 'JEDI reads an R between numbered channels or between variables only.';
}

async function write(across: string, labels: Label[], data: Float32Array): Promise<Uint8Array> {
  const { writeNetcdf4 } = await import('../netcdf/write');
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

export const JEDI_R: MatrixWriter = {
  id: 'r-jedi',
  title: 'R as NetCDF for JEDI',
  suffix: '.R.nc4',
  program: 'JEDI',
  objection,
  write,
};

import { varianceORange } from '../../../science/spatial/sensitivity';
import type { RawValues } from '../../kind';
import type { SpatialCovariances } from '../compute/spatial';

export function spatialValues({ omb, fit, errors, variants }: SpatialCovariances): RawValues {
  if (omb.bin.length === 0) return {};
  return {
    'spatial.bin': omb.bin,
    'spatial.pairs': omb.pairs,
    'spatial.distance': omb.distance,
    'spatial.ombCovariance': omb.covariance,
    'hollingsworthLonnberg.varianceB': fit?.varianceB,
    'hollingsworthLonnberg.varianceO': fit?.varianceO,
    'hollingsworthLonnberg.length': fit?.length,
    'hollingsworthLonnberg.misfit': fit?.misfit,
    'hollingsworthLonnberg.varianceORange': varianceORange(variants),
    'spatial.desroziers.pairs': errors?.pairs,
    'spatial.desroziers.distance': errors?.distance,
    'spatial.desroziers.covariance': errors?.covariance,
    'spatial.desroziers.correlation': errors?.correlation,
    'spatial.thinningDistance': errors?.thinning,
  };
}

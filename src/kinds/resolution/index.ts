import type { Detail, Kind } from '../kind';
import { outcomeOf, compute, type Schemes } from './compute';
import { figures } from './figures';
import { curves, summarise } from './figures/sweep';
import { findings, schemeTable } from './findings';
import { guide } from './guide';
import { schema, type Experiment } from './schema';
import { check } from './schema/check';

function detailOf(schemes: Schemes): Detail {
  const { weighted, simplified, layout } = schemes;
  return {
    headline: [
      { label: 'Analysis rms, H_W', value: Math.sqrt(weighted.full) },
      { label: 'Analysis rms, H_I', value: Math.sqrt(simplified.full) },
      { label: 'Representation rms, H_I', value: Math.sqrt(simplified.representation) },
      { label: 'Spacing', value: layout.spacing, unit: 'km' },
    ],
    findings: findings(schemes),
    figures: figures(schemes),
    tables: [schemeTable(schemes)],
  };
}

const resolution: Kind<Experiment> = {
  schema,
  guide,
  check,
  run(experiment, { progress, detail }) {
    const schemes = compute(experiment, progress);
    return { cases: [outcomeOf(schemes)], detail: detail && detailOf(schemes) };
  },
  curves,
  overlay: ['weights', 'spectral-weights', 'error-correlation', 'precision'],
  summarise,
};

export default resolution;

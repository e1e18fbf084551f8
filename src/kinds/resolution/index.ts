import type { Detail, Kind } from '../kind';
import { check } from './check';
import { figures } from './figures';
import { findings, schemeTable } from './findings';
import { guide } from './guide';
import { schema, type Experiment } from './schema';
import { outcomeOf, runStudy, type Study } from './study';
import { curves, summarise } from './sweep';

function detailOf(study: Study): Detail {
  const { weighted, simplified, layout } = study;
  return {
    headline: [
      { label: 'Analysis rms, H_W', value: Math.sqrt(weighted.full) },
      { label: 'Analysis rms, H_I', value: Math.sqrt(simplified.full) },
      { label: 'Representation rms, H_I', value: Math.sqrt(simplified.representation) },
      { label: 'Spacing', value: layout.spacing, unit: 'km' },
    ],
    findings: findings(study),
    figures: figures(study),
    tables: [schemeTable(study)],
  };
}

const resolution: Kind<Experiment> = {
  schema,
  guide,
  check,
  run(experiment, { progress, detail }) {
    const study = runStudy(experiment, progress);
    return { cases: [outcomeOf(study)], detail: detail && detailOf(study) };
  },
  curves,
  overlay: ['weights', 'spectral-weights', 'error-correlation', 'precision'],
  summarise,
};

export default resolution;

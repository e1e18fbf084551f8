import { InputError, within } from '../../language/input-error';
import { checkFilter } from '../../language/schema/filter';
import { partOf, type Progress } from '../../numerics/progress';
import { formatNumber } from '../../numerics/wording';
import type { Detail, Kind } from '../kind';
import { caseLabel } from '../shared/case-label';
import { leastOf } from '../shared/families';
import { completeFromData } from '../shared/observation-drafts';
import { analysisTask, devianceTask } from './analyser';
import { distanceView } from './distance-view';
import { draft } from './draft';
import { estimateFigure, estimateTables, geometryFigure, searchFigures } from './estimate-view';
import { findingsOf } from './findings';
import { guide } from './guide';
import { mapFigures } from './map-view';
import { ESTIMATE_LABELS, outcomeOf } from './outcome';
import { schema, type Experiment } from './schema';
import { studySecondSystem } from './second-system';
import { runStudy, type Study } from './study';

async function detailOf(study: Study, progress: Progress): Promise<Detail> {
  const { ratio, correlation, estimates } = study.shown;
  const distance = distanceView(study, partOf(progress, 0, 0.5));
  const maps = await mapFigures(study, partOf(progress, 0.5, 1));
  return {
    headline: [
      { label: 'γ', value: ratio },
      { label: 'L', value: correlation.length, unit: 'km' },
      { label: 'Analysis variance', value: estimates.analysisVariance.crossValidation },
      { label: 'χ²/N', value: estimates.chiSquare },
    ],
    findings: findingsOf(study),
    figures: [
      ...searchFigures(study),
      estimateFigure(study),
      ...maps,
      ...distance.figures,
      geometryFigure(study),
    ],
    tables: [...estimateTables(study), ...distance.tables],
  };
}

const crossValidation: Kind<Experiment> = {
  schema,
  guide,
  tasks: [analysisTask, devianceTask],
  check({ filter, secondSystem, correlation: { shape, wavenumber } }) {
    checkFilter(filter);
    within(['secondSystem'], () => checkFilter(secondSystem?.filter));
    if ((shape === 'damped-cosine') === (wavenumber !== undefined)) return;
    const fix = wavenumber === undefined ? 'Add it, per km.' : 'Remove it.';
    throw new InputError(
      'correlation.wavenumber',
      'A damped cosine needs a wavenumber, and no other shape takes one.',
      fix,
    );
  },
  async run(experiment, context) {
    const { secondSystem } = experiment;
    const share = secondSystem ? 0.5 : 1;
    const progress = partOf(context.progress, 0, share);
    const study = await runStudy(experiment, { ...context, progress });
    const detail = context.detail && (await detailOf(study, partOf(progress, 0.9, 1)));
    const outcome = outcomeOf(study);
    if (secondSystem) {
      const {
        correlation,
        estimates: { varianceB, varianceO },
      } = study.shown;
      const rest = { ...context, progress: partOf(context.progress, share, 1) };
      const second = await studySecondSystem(
        secondSystem,
        study.network,
        { correlation, varianceB, varianceO },
        rest,
      );
      Object.assign(outcome.values, second.values);
      outcome.warnings.push(...second.warnings);
      detail?.findings.push(...second.findings);
      detail?.figures.unshift(...second.figures);
      detail?.tables.push(...second.tables);
    }
    return { cases: [outcome], detail };
  },
  draft,
  complete: completeFromData,
  curves: [
    {
      id: 'swept-residuals',
      title: 'var(O−A) at passive stations',
      caption: 'Its minimum is that of the true analysis error (7).',
      y: { label: 'var(O−A)' },
      values: { 'passive.varOma': 'Passive' },
      optimum: true,
    },
    {
      id: 'swept-active',
      title: 'var(O−A) at active stations',
      y: { label: 'var(O−A)' },
      values: { 'active.varOma': 'Active' },
    },
    {
      id: 'swept-estimates',
      title: 'Estimates of analysis error variance',
      y: { label: 'Variance' },
      values: Object.fromEntries(
        Object.entries(ESTIMATE_LABELS).map(([name, label]) => [`analysisVariance.${name}`, label]),
      ),
    },
    {
      id: 'swept-consistency',
      title: 'Innovation consistency',
      y: { label: 'χ²/N' },
      values: { chiSquare: 'χ²/N' },
    },
  ],
  summarise(cases, axes) {
    const best = leastOf(cases, [...cases.keys()], 'passive.varOma');
    if (best === undefined) return {};
    const variance = formatNumber(Number(cases[best].values['passive.varOma']));
    return {
      findings: [
        {
          text: `Of the sweep, ${caseLabel(cases[best].at, axes)} has the least passive var(O−A), ${variance}.`,
        },
      ],
    };
  },
};

export default crossValidation;

import { squaredUnit } from '../../../figures/axis-label';
import { formatNumber } from '../../../numerics/wording';
import type { Finding, Table, View } from '../../../results/result';
import { THINNING_CORRELATION } from '../../../science/spatial/thinning';
import { SHAPE_NAMES, spatialFigures } from './figures';
import { isSound, varianceORange, type SpatialStudy } from './study';

function fitFinding(study: SpatialStudy, unit?: string): Finding[] {
  const { fit } = study;
  if (!fit) return [];
  if (!isSound(fit) || fit.varianceO <= 0) {
    return [{ text: 'The Hollingsworth-Lönnberg fit does not separate σ_o from σ_b here.', tone: 'caution' }];
  }
  const sigma = (variance: number) =>
    `${formatNumber(Math.sqrt(Math.max(variance, 0)))}${unit ? ` ${unit}` : ''}`;
  const text =
    `The Hollingsworth-Lönnberg fit (${SHAPE_NAMES[fit.shape]}) gives σ_o = ${sigma(fit.varianceO)} and ` +
    `σ_b = ${sigma(fit.varianceB)}, with a length of ${formatNumber(fit.length)} km.`;
  const range = varianceORange(study);
  if (!range) return [{ text }];
  const others = `Other shapes and ranges put σ_o between ${sigma(range[0])} and ${sigma(range[1])}.`;
  return [{ text: `${text} ${others}`, tone: range[1] > 1.5 * range[0] ? 'caution' : undefined }];
}

function thinningFinding({ errors }: SpatialStudy): Finding[] {
  if (!errors)
    return [
      {
        text: 'The spatial correlation of observation error, and so a thinning distance, needs pairs with O−A.',
      },
    ];
  if (errors.thinning === undefined) return [];
  const nearest = errors.distance[0];
  const text =
    errors.thinning <= nearest
      ? `Observation errors correlate by less than ${THINNING_CORRELATION} even in the nearest bin, at ${formatNumber(nearest)} km: there is no need to thin beyond that.`
      : `The correlation of observation error falls to ${THINNING_CORRELATION} at ${formatNumber(errors.thinning)} km: with a diagonal R, thin to about that spacing.`;
  return [{ text }];
}

function fitTable({ variants }: SpatialStudy, unit?: string): Table {
  return {
    id: 'spatial-fits',
    title: 'Hollingsworth-Lönnberg fits',
    columns: [
      { label: 'Shape' },
      { label: 'Range', unit: 'km' },
      { label: 'σ_o²', unit },
      { label: 'σ_b²', unit },
      { label: 'Length', unit: 'km' },
      { label: 'Misfit', unit },
    ],
    rows: variants.map((fit) => [
      `${SHAPE_NAMES[fit.shape]}${fit.bound ? ' (on a bound)' : ''}`,
      ...[fit.range, fit.varianceO, fit.varianceB, fit.length, fit.misfit],
    ]),
  };
}

export function spatialView(study: SpatialStudy, unit?: string): View {
  if (study.omb.bin.length === 0) return { findings: [], figures: [], tables: [] };
  return {
    findings: [...fitFinding(study, unit), ...thinningFinding(study)],
    figures: spatialFigures(study, squaredUnit(unit)),
    tables: study.fit ? [fitTable(study, squaredUnit(unit))] : [],
  };
}

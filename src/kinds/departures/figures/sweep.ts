import { COLOURS } from '../../../figures/colours';
import type { SweepCurve } from '../../kind';
import { CONDITION } from '../findings/estimates';
import type { Scalars } from '../values';

export const curves: SweepCurve<Scalars>[] = [
  {
    id: 'swept-advice',
    title: 'Advised σ_o',
    caption: 'There is a gap where no change is advised.',
    y: { label: 'Standard deviation' },
    inDataUnit: true,
    lines: [{ name: 'advice.sigmaO', label: 'Advised', colour: 'good', of: (each) => each.advisedSigmaO }],
  },
  {
    id: 'swept-split',
    title: 'The variance of O−B in three parts',
    y: { label: 'Variance' },
    lines: [
      {
        name: 'split.white',
        label: 'Shared with no neighbour',
        colour: COLOURS.observation,
        of: (each) => each.white,
      },
      {
        name: 'split.short',
        label: 'Over a short distance',
        colour: COLOURS.representation,
        of: (each) => each.short,
      },
      {
        name: 'split.long',
        label: 'Over a long distance',
        colour: COLOURS.background,
        of: (each) => each.long,
      },
    ],
  },
  {
    id: 'swept-errors',
    title: 'Diagnosed errors',
    caption: `Diagnosed, ${CONDITION}.`,
    y: { label: 'Standard deviation' },
    inDataUnit: true,
    lines: [
      { name: 'desroziers.sigmaO', label: 'σ_o', colour: COLOURS.observation, of: (each) => each.sigmaO },
      { name: 'desroziers.sigmaB', label: 'σ_b', colour: COLOURS.background, of: (each) => each.sigmaB },
    ],
  },
  {
    id: 'swept-fit',
    title: 'Hollingsworth-Lönnberg fit',
    y: { label: 'Variance' },
    lines: [
      {
        name: 'hollingsworthLonnberg.varianceO',
        label: 'σ_o²',
        colour: COLOURS.observation,
        of: (each) => each.fittedVarianceO,
      },
      {
        name: 'hollingsworthLonnberg.varianceB',
        label: 'σ_b²',
        colour: COLOURS.background,
        of: (each) => each.fittedVarianceB,
      },
    ],
  },
  {
    id: 'swept-departures',
    title: 'Departures',
    y: { label: 'Departure' },
    inDataUnit: true,
    lines: [
      { name: 'rmsOmb', label: 'rms O−B', colour: COLOURS.background, of: (each) => each.rmsOmb },
      { name: 'meanOmb', label: 'Mean O−B', colour: COLOURS.bias, of: (each) => each.meanOmb },
    ],
  },
  {
    id: 'swept-representation',
    title: 'Representation error',
    caption: `Diagnosed, ${CONDITION}.`,
    y: { label: 'Variance' },
    lines: [
      {
        name: 'representation.variance',
        label: 'σ_o² − σ_i²',
        colour: COLOURS.representation,
        of: (each) => each.representationVariance,
      },
    ],
  },
  {
    id: 'swept-count',
    title: 'Rows used',
    y: { label: 'Rows', integer: true },
    lines: [{ name: 'count', label: 'Used', colour: 'plain', of: (each) => each.count }],
  },
];

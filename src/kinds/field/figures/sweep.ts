import { COLOURS } from '../../../figures/colours';
import type { SweepCurve } from '../../kind';
import { RIVAL } from '../../shared/drawing';
import { HODYSS } from '../../shared/papers';
import type { Scalars } from '../values';
import { OPERATOR_LABELS, OPERATOR_LOOKS, OPERATORS } from './operators';

export const curves: SweepCurve<Scalars>[] = [
  {
    id: 'swept-errors',
    title: 'Error of the coarse grid',
    caption:
      'The subgrid error is all the spread that a cell misses. The representation error is what is left without biases and any instrument error.',
    note: HODYSS.cite('eq. 2.17'),
    y: { label: 'Rms error', min: 0 },
    inDataUnit: true,
    lines: [
      {
        name: 'representationRms',
        label: 'Representation',
        part: 'representation',
        colour: COLOURS.representation,
        of: (scalars) => scalars.representationRms,
      },
      {
        name: 'subgridRms',
        label: 'Subgrid',
        part: 'subgrid',
        colour: COLOURS.representation,
        dash: 'dotted',
        of: (scalars) => scalars.subgridRms,
      },
      {
        name: 'biasRms',
        label: 'Bias',
        colour: COLOURS.bias,
        dash: 'dashed',
        of: (scalars) => scalars.biasRms,
      },
      {
        name: 'stationOffsetRms',
        label: 'Station offsets',
        colour: COLOURS.bias,
        dash: 'dashed',
        of: (scalars) => scalars.stationOffsetRms,
      },
      {
        name: 'interpolated.representationRms',
        label: 'Representation, bilinear',
        part: 'representation',
        colour: RIVAL[0],
        of: ({ interpolated }) => interpolated?.representationRms,
      },
      {
        name: 'interpolated.subgridRms',
        label: 'Subgrid, bilinear',
        part: 'subgrid',
        colour: RIVAL[0],
        dash: 'dotted',
        of: ({ interpolated }) => interpolated?.subgridRms,
      },
    ],
  },
  {
    id: 'swept-held-out',
    title: 'Held-out error',
    caption: 'Each operator on samples that it never saw: the lower, the better.',
    note: HODYSS.cite('§5'),
    y: { label: 'Rms error', min: 0 },
    inDataUnit: true,
    lines: OPERATORS.map((operator) => ({
      name: `heldOut.${operator}Rms`,
      label: OPERATOR_LABELS[operator],
      ...OPERATOR_LOOKS[operator],
      of: ({ heldOut }) => heldOut?.[operator],
    })),
  },
];

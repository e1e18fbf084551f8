import type { SweepCurve } from '../../kind';
import type { Scalars } from '../values';
import { OPERATOR_LABELS, OPERATORS } from './operators';

export const curves: SweepCurve<Scalars>[] = [
  {
    id: 'swept-errors',
    title: 'Representation error',
    caption:
      "Against the cell's value, or the filtered field, except where bilinear interpolation is named. Subgrid error is representation error and bias together.",
    y: { label: 'Rms', min: 0 },
    inDataUnit: true,
    lines: [
      { name: 'representationRms', label: 'Representation', of: (scalars) => scalars.representationRms },
      { name: 'subgridRms', label: 'Subgrid', of: (scalars) => scalars.subgridRms },
      { name: 'biasRms', label: 'Bias', of: (scalars) => scalars.biasRms },
      { name: 'stationOffsetRms', label: 'Station offsets', of: (scalars) => scalars.stationOffsetRms },
      {
        name: 'interpolated.representationRms',
        label: 'Representation, bilinear',
        of: ({ interpolated }) => interpolated?.representationRms,
      },
      {
        name: 'interpolated.subgridRms',
        label: 'Subgrid, bilinear',
        of: ({ interpolated }) => interpolated?.subgridRms,
      },
    ],
  },
  {
    id: 'swept-held-out',
    title: 'Held-out error of each operator',
    y: { label: 'Rms', min: 0 },
    inDataUnit: true,
    lines: OPERATORS.map((operator) => ({
      name: `heldOut.${operator}Rms`,
      label: OPERATOR_LABELS[operator],
      of: ({ heldOut }) => heldOut?.[operator],
    })),
  },
];

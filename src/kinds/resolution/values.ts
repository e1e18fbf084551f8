/** The values, under their fixed names, and the scalars that sweeps read. */
import { COLOURS } from '../../figures/colours';
import { matchedWidth } from '../../science/resolution/footprint';
import type { SchemeErrors } from '../../science/resolution/scheme';
import type { RawValues, SweepLine, SweptCase } from '../kind';
import { RIVAL } from '../shared/drawing';
import type { Schemes } from './compute';
import type { Experiment } from './schema';

export const OPERATORS = ['weighted', 'simplified'] as const;
export type OperatorName = (typeof OPERATORS)[number];
export const OPERATOR_LABELS: Record<OperatorName, string> = {
  weighted: 'Footprint operator',
  simplified: 'Point operator',
};

/** The operator that models the footprint has the quantity's own colour, and the point operator a rival's. */
export const colourOf = (operator: OperatorName, own: number): number =>
  operator === 'weighted' ? own : RIVAL[0];

function rmsErrors({ representation, full, diagonal, observationVariance, adjacent }: SchemeErrors) {
  return {
    representationRms: Math.sqrt(representation),
    adjacentCorrelation: adjacent,
    fullRms: Math.sqrt(full),
    diagonalRms: Math.sqrt(diagonal),
    observationRms: observationVariance && Math.sqrt(observationVariance),
  };
}

export type Scalars = ReturnType<typeof scalarsOf>;
export type Cases = SweptCase<Experiment, Scalars>[];

export function scalarsOf({ weighted, simplified, layout: { spacing, mesh, M, kept } }: Schemes) {
  return {
    weighted: rmsErrors(weighted),
    simplified: rmsErrors(simplified),
    spacing,
    matchedWidth: matchedWidth(mesh, M, kept),
    /** There are fewer observations than model points. */
    sparse: kept < M,
  };
}

export interface OperatorLine extends SweepLine<Scalars> {
  operator: OperatorName;
}

/** The analysis rms with each operator and a full R, and then with a diagonal one. */
export const ANALYSIS_LINES: OperatorLine[] = [
  ...OPERATORS.map((operator) => ({
    operator,
    name: `analysisRms.${operator}Full`,
    label: `${OPERATOR_LABELS[operator]}, full R`,
    part: 'the full R',
    colour: colourOf(operator, COLOURS.analysis),
    of: (s: Scalars) => s[operator].fullRms,
  })),
  ...OPERATORS.map((operator) => ({
    operator,
    name: `analysisRms.${operator}Diagonal`,
    label: `${OPERATOR_LABELS[operator]}, diagonal R`,
    part: 'a diagonal R',
    colour: colourOf(operator, COLOURS.analysis),
    dash: 'dashed' as const,
    of: (s: Scalars) => s[operator].diagonalRms,
  })),
];

export function valuesOf(schemes: Schemes): RawValues {
  const { kept, spacing, mesh } = schemes.layout;
  const values: RawValues = {
    count: kept,
    spacing,
    mesh,
    backgroundRms: Math.sqrt(schemes.backgroundVariance),
  };
  for (const name of OPERATORS) {
    const errors = rmsErrors(schemes[name]);
    values[`representationRms.${name}`] = errors.representationRms;
    values[`adjacentCorrelation.${name}`] = errors.adjacentCorrelation;
    values[`analysisRms.${name}Full`] = errors.fullRms;
    values[`analysisRms.${name}Diagonal`] = errors.diagonalRms;
    values[`observationRms.${name}`] = errors.observationRms;
  }
  return values;
}

/** The values, findings and figures of an estimated smoother. */
import type { Grid } from '../../../data/grids/grid';
import { squaredUnit } from '../../../figures/axis-label';
import type { LinesFigure } from '../../../figures/figure';
import { toSample } from '../../../figures/thin';
import { formatNumber } from '../../../numerics/wording';
import type { Finding, Table } from '../../../results/result';
import type { Transfer } from '../../../science/grid/transfer';
import { waveAxis, type Part } from './wave-axis';

/** A fit is called poor if it misses by more than this, and by more than three standard errors. */
const TOLERANCE = 0.05;

const fitted = ({ gain, beta }: Transfer, k: number) => gain * Math.exp(-((beta * k) ** 2) / 2);

function figure(transfer: Transfer, N: number, spacing?: number): LinesFigure {
  const { waves, response, coherence, errors } = transfer;
  const { axis, at } = waveAxis(N, spacing);
  const x = waves.map(at);
  const edge = (sign: number) => waves.map((_, i) => toSample(response[i] + 2 * sign * errors.response[i]));
  const band = { low: edge(-1), high: edge(1) };
  return {
    type: 'lines',
    id: 'transfer',
    title: 'Transfer function of the coarse run',
    caption:
      'What S multiplies each wave by: the cross-spectrum over the fine power, with two standard errors. Where the coherence is low, the coarse run says little of the fine one.',
    fields: ['data', 'forecast'],
    x: axis,
    y: { label: 'Factor on the amplitude' },
    series: [
      { label: 'Measured', x, y: Array.from(response, toSample), style: 'points', band },
      { label: 'Fitted Gaussian', x, y: waves.map((k) => fitted(transfer, k)) },
      { label: 'Squared coherence', x, y: Array.from(coherence), dash: 'dotted' },
    ],
  };
}

function cautions(transfer: Transfer): Finding[] {
  const { waves, response, coherence, errors, effective } = transfer;
  const missed = (k: number, i: number) =>
    Math.abs(response[i] - fitted(transfer, k)) > Math.max(TOLERANCE, 3 * errors.response[i]);
  const texts = [
    coherence.every((value) => value < 0.5) &&
      'The runs are barely coherent at any wavelength, so β means little. Check that they show the same weather.',
    waves.filter(missed).length > waves.length / 5 &&
      'A Gaussian fits the transfer function poorly, so β is only a summary of it.',
    effective < 0 && 'The coarse run varies more than the fine one, so R*_f − R_i is negative.',
  ];
  return texts.flatMap((text) => (text ? [{ text, tone: 'caution' as const }] : []));
}

function table({ fine, coarse, representation, effective, errors }: Transfer, grid: Grid): Table {
  const unit = squaredUnit(grid.unit);
  return {
    id: 'forecast-variances',
    title: 'Representation error of the coarse run',
    caption:
      'R_f goes with the corrected operator, and R*_f with plain interpolation (Hodyss & Nichols, §3).',
    columns: [{ label: 'Quantity' }, { label: 'Variance', unit }, { label: 'Standard error', unit }],
    rows: [
      ['R_f − R_i', representation, toSample(errors.representation)],
      ['R*_f − R_i', effective, toSample(errors.effective)],
      ['Fine run', fine, null],
      ['Coarse run', coarse, null],
    ],
  };
}

/** `N` is the number of fine points in a stretch, and `spacing` the km between them. */
export function describeTransfer(
  transfer: Transfer,
  N: number,
  grid: Grid,
  spacing?: number,
): Omit<Part, 'warnings'> {
  const { representation, effective, errors } = transfer;
  const perRow = N / grid.columns;
  const [beta, betaError] = [transfer.beta * perRow, errors.beta * perRow];
  const length = spacing && (transfer.beta * N * spacing) / (2 * Math.PI);
  const kernel = length ? `, a Gaussian kernel with a standard deviation of ${formatNumber(length)} km` : '';
  const variance = (value: number) => `${formatNumber(value)} ${squaredUnit(grid.unit) ?? ''}`.trim();
  return {
    values: {
      'forecast.beta': beta,
      'forecast.betaError': betaError,
      'forecast.length': length,
      'forecast.gain': transfer.gain,
      'forecast.wavenumbers': transfer.waves.map((k) => k / perRow),
      'forecast.transfer': transfer.response,
      'forecast.transferError': errors.response,
      'forecast.coherence': transfer.coherence,
      'forecast.representationVariance': representation,
      'forecast.representationVarianceError': errors.representation,
      'forecast.effectiveVariance': effective,
      'forecast.effectiveVarianceError': errors.effective,
    },
    findings: [
      {
        text: `The coarse run is smoothed with β = ${formatNumber(beta)} ± ${formatNumber(betaError, 2)}${kernel}.`,
      },
      {
        text: `With the corrected operator, R_f − R_i is ${variance(representation)}. With plain interpolation, R*_f − R_i is ${variance(effective)}.`,
      },
      ...cautions(transfer),
    ],
    figures: [figure(transfer, N, spacing)],
    tables: [table(transfer, grid)],
  };
}

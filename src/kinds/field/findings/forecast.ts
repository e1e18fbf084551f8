/** What a coarse run beside the fine one shows. */
import { formatQuantity, squaredUnit } from '../../../numerics/units';
import { formatNumber } from '../../../numerics/wording';
import type { Answer, Finding, Headline } from '../../../results/result';
import { fitsPoorly } from '../../../science/grid/transfer-fit';
import type { ForecastComparison } from '../compute/grid/forecast';

function sentenceOf({ transfer, smoother: { beta, length }, unit }: ForecastComparison): Answer {
  if (transfer.coherence.every((value) => value < 0.5))
    return {
      text: 'The runs are barely coherent at any wavelength, so no smoothing can be told from them; check that they show the same weather.',
      tone: 'caution',
    };
  const [corrected, plain] = [transfer.representation, transfer.effective].map((variance) =>
    formatQuantity(variance, squaredUnit(unit)),
  );
  const errors = `its representation variance is ${corrected} with the corrected operator and ${plain} with interpolation`;
  if (fitsPoorly(transfer))
    return { text: `The coarse run's smoothing is not Gaussian; ${errors}.`, tone: 'caution' };
  if (beta === 0) return { text: `The coarse run does not damp its shorter waves; ${errors}.` };
  const width = length ? formatQuantity(length, 'km') : `width ${formatNumber(beta)}`;
  return { text: `The coarse run smooths like a Gaussian of ${width}; ${errors}.` };
}

export function forecastAnswer(forecast: ForecastComparison) {
  const { transfer, smoother } = forecast;
  const measured = (label: string, value: number, error: number, unit?: string): Headline => ({
    label,
    value,
    unit,
    interval: Number.isFinite(error) ? [value - 1.96 * error, value + 1.96 * error] : undefined,
  });
  const unit = squaredUnit(forecast.unit);
  return {
    answer: sentenceOf(forecast),
    headline: [
      measured('Representation variance', transfer.representation, transfer.errors.representation, unit),
      measured('With interpolation', transfer.effective, transfer.errors.effective, unit),
      measured('Smoothing β', smoother.beta, smoother.betaError),
    ],
    first: ['transfer', 'spectrum', 'error-map', 'correlation'],
  };
}

export function forecastFindings({ transfer, smoother: { beta, betaError } }: ForecastComparison): Finding[] {
  const fit = `The Gaussian that fits the transfer function best has β = ${formatNumber(beta)} ± ${formatNumber(betaError, 2)}.`;
  const negative = 'The coarse run varies more than the fine one, so R*_f − R_i is negative.';
  return [
    { text: fitsPoorly(transfer) ? `${fit} It fits poorly, so β is only a summary.` : fit },
    ...(transfer.effective < 0 ? [{ text: negative, tone: 'caution' as const }] : []),
  ];
}

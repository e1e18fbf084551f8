/** What a coarse run beside the fine one shows. */
import { squaredUnit } from '../../../numerics/units';
import { formatNumber } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import type { Transfer } from '../../../science/grid/transfer';
import { fitsPoorly } from '../../../science/grid/transfer-fit';
import type { ForecastComparison } from '../compute/grid/forecast';

function cautions(transfer: Transfer): Finding[] {
  const { coherence, effective } = transfer;
  const texts = [
    coherence.every((value) => value < 0.5) &&
      'The runs are barely coherent at any wavelength, so β means little. Check that they show the same weather.',
    fitsPoorly(transfer) && 'A Gaussian fits the transfer function poorly, so β is only a summary of it.',
    effective < 0 && 'The coarse run varies more than the fine one, so R*_f − R_i is negative.',
  ];
  return texts.flatMap((text) => (text ? [{ text, tone: 'caution' as const }] : []));
}

export function forecastFindings({ transfer, smoother, unit }: ForecastComparison): Finding[] {
  const { beta, betaError, length } = smoother;
  const kernel = length ? `, a Gaussian kernel with a standard deviation of ${formatNumber(length)} km` : '';
  const variance = (value: number) => `${formatNumber(value)} ${squaredUnit(unit) ?? ''}`.trim();
  return [
    {
      text: `If its smoothing is Gaussian, the coarse run has β = ${formatNumber(beta)} ± ${formatNumber(betaError, 2)}${kernel}.`,
    },
    {
      text: `With the corrected operator, R_f − R_i is ${variance(transfer.representation)}. With plain interpolation, R*_f − R_i is ${variance(transfer.effective)}.`,
    },
    ...cautions(transfer),
  ];
}

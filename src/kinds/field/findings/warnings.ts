import { alarm, caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatCount, formatNumber, formatPercent } from '../../../numerics/wording';
import { FEWEST_CELLS } from '../../../science/grid/cell-spread';
import type { Measurement } from '../compute';
import type { CellMeasurement } from '../compute/cells';
import type { GridErrors } from '../compute/grid/errors';
import type { ForecastComparison } from '../compute/grid/forecast';
import { CLUSTERED } from './cells';
import { bestSimple } from './grid';

/** The share of a cell by which a coarse run may lie off its coordinates without remark. */
const DISPLACED = 0.2;

function cellWarnings({ coverage, representationVariance, cells }: CellMeasurement): Warning[] {
  return warningsAmong(
    coverage < CLUSTERED &&
      caution(
        'clustered-observations',
        `The observations are clustered, so they understate the error. In a cell they lie only ${formatPercent(coverage)} as far apart as if spread evenly.`,
      ),
    representationVariance < 0 &&
      alarm(
        'negative-representation-variance',
        'The representation variance is negative. The spread is less than the instrument error alone. Check "observations.instrumentError".',
      ),
    cells.length < FEWEST_CELLS &&
      caution('few-cells', `Fewer than ${FEWEST_CELLS} cells count, which is too few for an interval.`),
  );
}

function errorWarnings({ scores, unfitted, training }: GridErrors): Warning[] {
  // Where a simple operator is exact, the two differ by rounding.
  const worse =
    scores?.corrected && scores.corrected.rms > 1.001 * bestSimple(scores) + 1e-5 * scores.plain.rms;
  return warningsAmong(
    !scores &&
      note(
        'one-sample',
        'With one sample, bias and random error cannot be told apart. The representation error and the held-out errors are left out.',
      ),
    worse &&
      caution(
        'overfitted-operator',
        `On held-out samples the corrected operator does worse than a simple one. Its ${formatCount(training, 'training sample')} may be too few. Raise "regression.ridge", or lower the radius.`,
      ),
    unfitted > 0 &&
      note(
        'unfitted-points',
        `The regression has too few samples at ${formatCount(unfitted, 'point')} with gaps. There the block value less its bias stands in for it.`,
      ),
  );
}

/** With a code of its own, a fault of the coarse run is not joined with the same fault of the fine one. */
const aboutForecast = (warning: Warning): Warning => ({
  ...warning,
  code: `forecast-${warning.code}`,
  text: `Forecast: ${warning.text}`,
});

export function forecastWarnings({
  readingWarnings,
  unit,
  convertedFrom,
  displacement,
}: ForecastComparison): Warning[] {
  return warningsAmong(
    ...readingWarnings.map(aboutForecast),
    convertedFrom &&
      caution(
        'forecast-in-other-unit',
        `The forecast is in ${convertedFrom}, and was converted to ${unit}, the unit of the data.`,
      ),
    displacement > DISPLACED &&
      caution(
        'forecast-displaced',
        `The forecast lies ${formatNumber(displacement, 2)} of a cell from where its coordinates put it. The shift was removed; check for a staggered grid.`,
      ),
  );
}

export function warningsOf(measured: Measurement): Warning[] {
  if (measured.source === 'cells') return [...measured.readingWarnings, ...cellWarnings(measured)];
  const { grid, forecast } = measured;
  return [...grid.warnings, ...errorWarnings(measured), ...(forecast ? forecastWarnings(forecast) : [])];
}

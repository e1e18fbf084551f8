/** What the repeat with a buffer showed, and what to do about it. */
import { alarm, caution, type Warning } from '../../../data/warning';
import { formatCount, formatNumber } from '../../../numerics/wording';
import type { Finding } from '../../../results/result';
import {
  FEWEST_BUFFER_ROWS,
  FEWEST_BUFFER_STATIONS,
  type BufferCheck,
  type BufferComparison,
} from '../../../science/cross-validation/buffer';
import type { Validation } from '../compute';

const OBSTACLES = {
  'few-rows': `it needs ${FEWEST_BUFFER_STATIONS} stations that report together, and ${FEWEST_BUFFER_ROWS} rows of them`,
  'no-close-stations': 'too few stations are close together to show it',
  'no-room': 'a buffer wider than "minDistance" would withhold too much of the network',
  'no-fit': 'no correlation length fits these stations',
};

/** Such as "With a buffer of 60 km withheld round each passive station, the best γ goes from 0.1 to 0.7". */
function move(
  { distance, stations, plain, buffered }: BufferComparison,
  { network, experiment }: Validation,
) {
  const on =
    stations < network.stations.length ? `On a sample of ${formatCount(stations, 'station')}, with` : 'With';
  const instead = experiment.minDistance > 0 ? ` instead of ${formatNumber(experiment.minDistance)} km` : '';
  const [from, to] = [plain, buffered].map(({ ratio }) => formatNumber(ratio, 2));
  const change = from === to ? `stays at ${from}` : `goes from ${from} to ${to}`;
  return `${on} a buffer of ${formatNumber(distance)} km${instead} withheld round each station in turn, the best γ ${change}`;
}

export const hasMoved = (check: BufferCheck): check is BufferComparison & { outcome: 'rises' | 'falls' } =>
  check.outcome === 'rises' || check.outcome === 'falls';

export function bufferFinding(validation: Validation): Finding {
  const { buffer } = validation;
  if (buffer.distance === undefined)
    return { text: `Error shared by close stations was not checked for: ${OBSTACLES[buffer.outcome]}.` };
  const evidence = move(buffer, validation);
  if (buffer.outcome === 'steady')
    return { text: `The check for error shared by close stations passed. ${evidence}.` };
  if (buffer.outcome === 'misfit')
    return {
      text: `The check for error shared by close stations did not pass. ${evidence}, which is a small move, but a second, short scale or another shape fits the stations better.`,
    };
  if (buffer.outcome === 'unclear')
    return {
      text: `The check for error shared by close stations is inconclusive. ${evidence}, but these data cannot tell whether it really moves.`,
    };
  return {
    text: `The check for error shared by close stations failed, so the analysis errors below may be wrong too. ${evidence}.`,
    tone: 'caution',
  };
}

export function bufferWarning(validation: Validation): Warning | undefined {
  const { buffer, experiment } = validation;
  if (buffer.outcome === 'unclear' && buffer.suspect)
    return caution(
      'shared-error-suspected',
      `Close stations may share error, which would make γ too small. A "minDistance" of ${buffer.distance} raises it from ${formatNumber(buffer.plain.ratio, 2)} to ${formatNumber(buffer.buffered.ratio, 2)} in the check. That is within sampling noise, but the correlation does not fit either.`,
    );
  if (!hasMoved(buffer)) return undefined;
  const evidence = move(buffer, validation);
  // JSON has no thousands separator, so these are written as they are typed.
  const [distance, length] = [buffer.distance, Number(buffer.buffered.length.toPrecision(2))];
  if (buffer.otherShape) {
    // Changing the shape did harm in a simulated network, so this only says what was found.
    const shared =
      buffer.outcome === 'rises'
        ? ` If close stations share representation error instead, "minDistance" (${distance} in this check) is what allows for it.`
        : ' A wider "minDistance" would only lower γ.';
    return caution(
      'ratio-moves-with-shape',
      `The correlation's shape does not fit, so γ is unverified. ${evidence}. The shape "${buffer.otherShape}" fits these departures better. It suits the analysis if the background error has that shape and close stations share no other error. Otherwise a better fit can give a worse analysis.${shared}`,
    );
  }
  if (buffer.outcome === 'falls')
    return caution(
      'ratio-falls-with-buffer',
      `No one γ suits both near and far stations. ${evidence}. The correlation fits badly, and no other shape fits clearly better. Do not set "minDistance" for this: it would only lower γ.`,
    );
  const iterations = (experiment.iterations ?? 0) < 2 ? ', "iterations" to 2' : '';
  const folds = experiment.folds === 'leave-one-out' ? '' : ', "folds" to "leave-one-out"';
  return alarm(
    'shared-error',
    `Close stations share a short-scale error, which passes for signal. ${evidence}. If your model cannot resolve scales under ${formatNumber(distance)} km, that is representation error, and γ is too small. If so, and if background error has the shape "${experiment.correlation.shape}", set "minDistance" to ${distance}${folds}${iterations} and "correlation.length" to ${length}. If the model resolves those scales, or the shape is wrong, the buffer can do harm.`,
  );
}

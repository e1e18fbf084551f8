/** `run --check`. */
import { checkExperiment } from '../assist/check';
import { formatCount } from '../numerics/wording';
import { accepted, requestFor } from './experiment-file';
import { printLine } from './output';
import { withProgressBar } from './progress-bar';
import { orderOf, type ShardOptions } from './shard';
import { printable } from './terminal';

export async function checkCommand(file: string, options: ShardOptions): Promise<void> {
  const order = options.shard === undefined ? undefined : orderOf(options);
  const request = await requestFor(file, options);
  const reply = await withProgressBar((progress) => checkExperiment(request, order, progress));
  const { points, sources } = accepted(file, reply);
  const files = formatCount(sources?.files.length ?? 0, 'data file');
  printLine(printable(`${file}: No problem was found. It has ${formatCount(points, 'point')} and ${files}.`));
}

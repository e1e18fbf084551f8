import { median } from 'd3-array';
import { runExperiment } from '../../src/experiments/engine';

export function middle(samples: number[]): number {
  const value = median(samples);
  if (value === undefined) throw new Error('Nothing was measured.');
  return value;
}

/** The median time of a call in milliseconds, after `warmUps` calls that are not counted. */
export async function timeOf(work: () => unknown, { runs = 51, warmUps = 30 } = {}): Promise<number> {
  const samples: number[] = [];
  for (let call = 0; call < warmUps + runs; call++) {
    const start = performance.now();
    await work();
    samples.push(performance.now() - start);
  }
  return middle(samples.slice(warmUps));
}

/** Runs an experiment in this process. A refusal throws, so that it cannot pass for a fast run. */
export async function compute(experiment: object | string, folder?: string): Promise<void> {
  const text = typeof experiment === 'string' ? experiment : JSON.stringify(experiment);
  const reply = await runExperiment({ text, name: 'benchmark', folder });
  if (!reply.ok) throw new Error(`The experiment was refused: ${JSON.stringify(reply.problems)}`);
}

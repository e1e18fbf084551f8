/** What is timed inside the benchmark's process. timing.ts bundles it, as the product is bundled. */
import { FileAccess } from '../../src/data/file-access';
import { planExperiment } from '../../src/engine/plan';
import { runExperiment } from '../../src/engine/run';
import { noProgress } from '../../src/numerics/progress';

const refused = (problems: unknown) => new Error(`The experiment was refused: ${JSON.stringify(problems)}`);

/** From text to figures. A refusal throws, so that it cannot pass for a fast run. */
export async function compute(experiment: object | string, folder?: string): Promise<void> {
  const text = typeof experiment === 'string' ? experiment : JSON.stringify(experiment);
  const reply = await runExperiment({ text, name: 'benchmark', folder });
  if (!reply.ok) throw refused(reply.problems);
}

/** A function that computes the values of every case, with no parsing and no figures. */
export async function valuesOnly(experiment: object): Promise<() => Promise<void>> {
  const planned = await planExperiment(JSON.stringify(experiment));
  if (!planned.ok) throw refused(planned.problems);
  const { kind, points } = planned.plan;
  const context = { access: new FileAccess({}), progress: noProgress };
  return async () => {
    for (const point of points) await kind.run(point.experiment, context);
  };
}

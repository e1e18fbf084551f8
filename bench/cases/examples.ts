/** The theory's examples, from text to figures, in a warm process such as the editor's worker. */
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'jsonc-parser';
import { PAPER } from '../support/paper';
import type { Row } from '../support/rows';
import { compute, timeOf } from '../support/timing';

const FOLDER = new URL('../../examples/', import.meta.url);

/** Sampled examples take as long as their samples do, so they have no target. */
const isSampled = (experiment) =>
  Boolean(experiment.simulation ?? experiment.cycle ?? experiment.subsets) ||
  typeof experiment.map?.[0] === 'string';

export default async function (): Promise<Row[]> {
  const reference = { name: "the smoother paper's experiment", value: await timeOf(() => compute(PAPER)) };
  const rows: Row[] = [];
  for (const file of readdirSync(FOLDER).filter((name) => name.endsWith('.reperr.json'))) {
    const experiment = parse(readFileSync(new URL(file, FOLDER), 'utf8'));
    if (experiment.data ?? experiment.observations?.data) continue;
    const value = await timeOf(() => compute(experiment), { runs: 5, warmUps: 5 });
    const target = isSampled(experiment) ? undefined : 50;
    rows.push({ measure: file.replace('.reperr.json', ''), value, unit: 'ms', target, reference });
  }
  return rows;
}

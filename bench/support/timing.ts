import { median } from 'd3-array';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { bundleForNode } from '../../scripts/lib/bundle.mjs';
import type * as Engine from './engine';
import { temporaryFile, temporaryPath } from './files';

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

// tsx names every closure as it is made, which slows inner loops several times over.
const outdir = temporaryPath('engine');
await bundleForNode({ engine: fileURLToPath(new URL('engine.ts', import.meta.url)) }, outdir);
temporaryFile('engine/package.json', { type: 'module' });
export const { compute, valuesOnly } = (await import(
  pathToFileURL(`${outdir}/engine.js`).href
)) as typeof Engine;

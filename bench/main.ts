/** Runs each file of cases/, whose default export gives its rows. Fails if one breaks or misses a target. */
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { formatRows, misses, type Benchmark, type Row } from './support/rows';

const folder = new URL('cases/', import.meta.url);
const filters = process.argv.slice(2);
const all = readdirSync(folder)
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -'.ts'.length))
  .sort();
const chosen = all.filter((name) => filters.length === 0 || filters.some((part) => name.includes(part)));
if (chosen.length === 0) {
  console.error(`No benchmark matches "${filters.join(' ')}". There are: ${all.join(', ')}.`);
  process.exit(2);
}

const machine = `${availableParallelism()} × ${cpus()[0]?.model ?? 'unknown processor'}`;
console.log(`Node ${process.versions.node}, ${machine}, load ${loadavg()[0].toFixed(1)}`);

const rows: Row[] = [];
for (const name of chosen) {
  console.log(`\n${name}`);
  try {
    const benchmark = (await import(new URL(`${name}.ts`, folder).href)) as { default: Benchmark };
    const found = await benchmark.default();
    console.log(formatRows(found));
    rows.push(...found);
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  }
}

const missed = rows.filter(misses).length;
const targets = rows.filter(({ target }) => target !== undefined).length;
console.log(`\n${targets - missed} of ${targets} targets met.`);
if (missed > 0) process.exitCode = 1;

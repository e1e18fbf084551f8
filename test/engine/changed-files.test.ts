import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { draftExperiments } from '../../src/assist/draft';
import { previewExperiment, previewFiles } from '../../src/assist/preview';
import { runExperiment } from '../../src/engine/run';
import { runShard } from '../../src/engine/shards/run';
import { cycleFiles } from '../support/cycles';
import { scratchFolder } from '../support/scratch';

const text = JSON.stringify({ kind: 'departures', data: { files: ['*.csv'] } });
const places = { experimentPath: 'e.json', resultPath: 'r.json' };

const WAYS = {
  run: (folder, progress) => runExperiment({ text, name: '', folder }, progress),
  shard: (folder, progress) => runShard({ text, name: '', folder }, { index: 1, count: 1 }, places, progress),
  'describe EXPERIMENT': (folder, progress) => previewExperiment({ text, name: '', folder }, progress),
  'describe FILES': (folder, progress) => previewFiles({ files: ['*.csv'], folder }, progress),
  new: (folder, progress) => draftExperiments({ files: ['*.csv'], folder }, progress),
};

describe.each(Object.keys(WAYS))('%s refuses a file that', (way) => {
  test.each([
    ['grows', (path) => appendFileSync(path, '\n'), 'changed'],
    ['becomes unreadable', (path) => writeFileSync(path, '\0'), 'changed'],
    ['goes', rmSync, 'was removed'],
  ])('%s during the work', async (_, change, cause) => {
    const folder = cycleFiles(scratchFolder(), 3);
    let changed = false;
    const reply = await WAYS[way](folder, (fraction) => {
      if (changed || fraction === 0) return;
      change(join(folder, '3.csv'));
      changed = true;
    });
    expect(reply.problems?.[0].cause ?? reply.message).toContain(`3.csv: The file ${cause} during the run.`);
  });
});

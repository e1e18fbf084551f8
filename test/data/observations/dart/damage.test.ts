import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { DataError } from '../../../../src/data/data-file';
import { Status } from '../../../../src/data/observations/observations';
import { createRandom } from '../../../../src/numerics/random';
import { dartBinary, dartText, syntheticSequence } from '../../../support/dart-file';
import { scratchFolder } from '../../../support/scratch';
import { textsOf } from '../../../support/warnings';
import { read } from './read';

// The header has 16 lines, and so has each record.
const sequence = syntheticSequence(3);
const text = dartText(sequence);
const binary = dartBinary(sequence);
const withLine = (line, ...replacement) =>
  text
    .split('\n')
    .toSpliced(line - 1, 1, ...replacement)
    .join('\n');
const withCount = (count) => withLine(8, `num_obs: ${count} max_num_obs: ${count}`);

test.each([
  [withCount(4), /:64: The header announces 4 observations, but the file ends after 3/],
  [withCount(2), /:64: The header announces 2 observations, but there are more/],
  [withCount(2e9), /announces 2000000000 observations, but the file ends after 3/],
  [withLine(7, 'num_copies: 2000000000 num_qc: 2'), /:16: Expected 2000000002 names/],
  [withLine(18, '*******'), /:18: Expected a number, but found "\*+"/],
  [withLine(18, '250,5'), /:18: Expected a number/],
  [withLine(30, '99'), /:32: Type 99 is not defined/],
  [withLine(31, '90000 153005'), /:31: Expected the time/],
  [withLine(33), /:41: Expected an "OBS" line/],
  [withLine(39), /:40: Expected a number, but found "1 3 -1"/],
  [text.split('\n').slice(0, 40).join('\n'), /:40: The file ends in the middle/],
  [binary.subarray(0, -3), /\(record 3\): The file ends in the middle/],
  [binary.subarray(0, 100), /\(header\): The file ends in the middle/],
  [Buffer.from(binary).fill(1, binary.length - 1), /\(record 3\): The lengths before and after/],
  [gzipSync(text).subarray(0, -20), /cut short or corrupt/],
  [gzipSync(text + 'x'.repeat(17e6), { level: 1 }), /runs on for over 16 MB/],
])('refusal %# names the place and the cause', async (content, message) => {
  const error = await read(content).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(DataError);
  expect(error.message).toMatch(message);
});

test('line numbers hold across chunks', async () => {
  const lines = dartText(syntheticSequence(2000)).split('\n');
  await expect(read(lines.with(32001, 'x').join('\n'))).rejects.toThrow(':32002: Expected a number');
});

test('a cut in the last number is not passed in silence', async () => {
  expect(textsOf(await read(text.slice(0, -12)))).toEqual([expect.stringContaining('cut short')]);
});

const rich = syntheticSequence(4, { members: 1 });
rich.rows[1].extra = [[1], [2, 3]];

test.each([
  ['text', Buffer.from(dartText(rich))],
  ['binary', dartBinary(rich)],
  ['big-endian binary', dartBinary(rich, { littleEndian: false, realBytes: 4, markBytes: 8 })],
])('damaged %s ends in sound rows or a refusal', async (name, whole) => {
  const random = createRandom(4, name);
  const below = (n) => Math.floor(n * random.uniform());
  const folder = scratchFolder();
  const outcomes = { read: 0, refused: 0 };
  for (let trial = 0; trial < 300; trial++) {
    // The first bytes stay, so that the file still comes to this reader.
    const at = 32 + below(whole.length - 32);
    const end = Math.min(whole.length, at + 1 + below(8));
    const damaged = [
      whole.subarray(0, at),
      Buffer.from(whole).fill([0, 10, 57, 127, 255, below(256)][below(6)], at, end),
      Buffer.concat([whole.subarray(0, at), whole.subarray(at + below(200))]),
      Buffer.concat([whole.subarray(0, at), whole.subarray(below(at))]),
    ][trial % 4];
    const found = await read(damaged, {}, folder).catch((error) => error);
    outcomes[found instanceof Error ? 'refused' : 'read']++;
    if (found instanceof Error) expect(found).toBeInstanceOf(DataError);
    else {
      expect(found.count).toBe(4);
      const used = found.numbers.omb.filter((_, i) => found.status[i] === Status.used);
      expect(used.every(Number.isFinite)).toBe(true);
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(5);
});

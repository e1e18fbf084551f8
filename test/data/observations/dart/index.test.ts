import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { FileAccess } from '../../../../src/data/file-access';
import { Status } from '../../../../src/data/observations/observations';
import { describeObservations } from '../../../../src/data/observations/read';
import { dartBinary, dartText, syntheticSequence } from '../../../support/dart-file';
import { scratchFolder } from '../../../support/scratch';
import { textsOf } from '../../../support/warnings';
import { read } from './read';

const labelsOf = ({ codes, names }) => [...codes].map((code) => names[code]);

/** A sequence with a row for each change. */
function rowsWith(...changes) {
  const sequence = syntheticSequence(changes.length);
  sequence.rows = sequence.rows.map((row, i) => ({ ...row, ...changes[i] }));
  return sequence;
}

describe.each([
  ['text', dartText],
  ['binary', dartBinary],
])('%s', (_, write) => {
  test('follows the DART quality control, and gives no O−A where the posterior failed', async () => {
    const codes = [0, 1, 2, 3, 4, 5, 6, 7, 8];
    const found = await read(write(rowsWith(...codes.map((qc) => ({ values: [10, 9, 7, 8, 1, 0, qc] })))));
    const { used, passive, rejected } = Status;
    expect([...found.status]).toEqual([used, passive, used, passive, ...Array(5).fill(rejected)]);
    expect([...found.numbers.oma]).toEqual([2, 2, NaN, NaN, ...Array(5).fill(2)]);
    expect(labelsOf(found.labels.qc)).toEqual(codes);
  });

  test('counts missing values and huge errors under their reasons', async () => {
    const sequence = rowsWith(
      { values: [10, 9, -888888, 8, 1, 0, 0] },
      { values: [NaN, 9, 7, 8, 1, 0, 0] },
      { values: [-999, 9, 7, 8, 1, 0, 0] },
      { variance: 1e18 },
      { values: [2e15, 9, 1e15, -888888, 1, 0, 0], variance: 1e30 },
    );
    const { missing, hugeError, used } = Status;
    const found = await read(write(sequence), { missing: [-999] });
    expect([...found.status]).toEqual([missing, missing, missing, hugeError, used]);
    expect(found.numbers.oma[4]).toBeNaN();
    expect(textsOf(await read(write(sequence)))).toEqual([expect.stringContaining('-999')]);
  });

  test('keeps one vertical coordinate, and says so', async () => {
    const sequence = rowsWith(...[3, 2, 3, -1, -2].map((code) => ({ location: [1, 1, 500, code] })));
    const found = await read(write(sequence));
    expect([...found.numbers.level]).toEqual([NaN, 500, NaN, NaN, NaN]);
    expect(textsOf(found)).toEqual(['Levels are by pressure, so 2 rows placed by height have no level.']);
  });

  test('reads an old file of identity observations on a line', async () => {
    const sequence = rowsWith({ values: [7, 10, 9], location: [0.25], type: -3 });
    const copies = ['prior ensemble mean', 'NCEP BUFR observation'];
    const found = await read(write({ ...sequence, copies, qcs: ['Quality Control'] }));
    expect(Object.keys(found.numbers).sort()).toEqual(['observation', 'omb', 'sigmaO', 'time', 'x']);
    expect([found.numbers.x[0], found.numbers.omb[0], found.status[0]]).toEqual([0.25, 3, Status.used]);
    expect([found.cycle, ...labelsOf(found.labels.type)]).toEqual(['time', 'identity']);
  });

  test('skips metadata, even where it looks like a time or links', async () => {
    const extras = [[[1], [2]], [], [Array(60).fill(3)], [[1, 2], [3], [1, 2, 3]], Array(12).fill([4])];
    const plain = rowsWith(...extras.map(() => ({})));
    expect(await read(write(rowsWith(...extras.map((extra) => ({ extra })))))).toEqual(
      await read(write(plain)),
    );
  });

  test('reads a file of many chunks, gzipped too', async () => {
    const sequence = syntheticSequence(400, { members: 40 });
    const content = write(sequence);
    for (const form of [content, gzipSync(content, { level: 1 })]) {
      expect([...(await read(form)).numbers.omb]).toEqual(
        sequence.rows.map(({ values }) => values[0] - values[2]),
      );
    }
  });

  test('reads an empty cycle', async () => {
    expect(await read(write(syntheticSequence(0)))).toMatchObject({ count: 0, warnings: [] });
  });

  test('refuses a file without a prior, unless only places are wanted', async () => {
    const sequence = { ...rowsWith({ values: [1, 0, 0] }), copies: ['observation'] };
    await expect(read(write(sequence))).rejects.toThrow(/no "prior ensemble mean".*"observation"/);
    const { status, origins } = await read(write(sequence), { placesOnly: true });
    expect([[...status], origins.omb]).toEqual([[0], undefined]);
  });

  test('describes a file from its header alone', async () => {
    const folder = scratchFolder({ cut: write(syntheticSequence(9)).slice(0, -30) });
    const [file] = await new FileAccess({ folder }).find(['cut']);
    expect((await describeObservations(file)).format).toContain('DART');
  });
});

const sequence = syntheticSequence(5, { members: 2 });
const text = dartText(sequence);
const wide = () => Buffer.from(`\ufeff${text}`, 'utf16le');

test.each([
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['CR', text.replaceAll('\n', '\r')],
  ['a byte-order mark', `\ufeff${text}`],
  ['UTF-16 LE', wide()],
  ['UTF-16 BE', wide().swap16()],
  ['UTF-16 without a mark', wide().subarray(2)],
  ['blank lines', `\n${text.replaceAll('\n', '\n \n')}`],
  ['no padding', text.replace(/^ +| +$/gm, '')],
  ['D exponents', dartText(sequence, (x) => x.toExponential(16).replace('e', 'D'))],
  ['the old title', text.replace('obs_type', 'obs_kind')],
  ['a nameless QC value', text.replace('Data QC', '')],
  ['a wrapped location', text.replace(/(loc3d\n.*) 2\n/g, '$1\n 2\n')],
])('text with %s gives the same', async (_, variant) => {
  expect(await read(variant)).toEqual(await read(text));
});

const layouts = [true, false].flatMap((littleEndian) =>
  [4, 8].flatMap((realBytes) => [4, 8].map((markBytes) => ({ littleEndian, realBytes, markBytes }))),
);

test.each(layouts)('binary %o matches its text twin', async (layout) => {
  const twin = rowsWith({}, { extra: [[1, 2], [3], [1, 2, 3]] }, { extra: [[1]] });
  const stored = (x) => String(layout.realBytes === 4 ? Math.fround(x) : x);
  const expected = { ...(await read(dartText(twin, stored))), format: 'DART obs_seq (binary)' };
  expect(await read(dartBinary(twin, layout))).toEqual(expected);
});

test('other kinds of location leave rows without a position', async () => {
  const found = await read(text.replaceAll('loc3d', 'loc3Dxyz'));
  expect([found.count, found.numbers.latitude]).toEqual([5, undefined]);
  expect(textsOf(found)).toEqual([expect.stringContaining('no position')]);
});

test('a table whose first column is obs_sequence is not taken for DART', async () => {
  const { FORMATS } = await import('../../../../src/data/observations/formats');
  const head = Buffer.from('obs_sequence,omb\n1,2\n');
  expect(FORMATS.find((format) => format.recognises(head))).toBe(FORMATS.at(-1));
});

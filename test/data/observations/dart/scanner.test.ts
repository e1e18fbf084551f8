import { expect, test, vi } from 'vitest';
import { Entry, OUT_OF_BYTES } from '../../../../src/data/observations/dart/sequence';
import { TextParser } from '../../../../src/data/observations/dart/text';
import { Scanner } from '../../../../src/numerics/kernels/scanner';
import { createRandom } from '../../../../src/numerics/random';
import { dartText, rttovMetadata, syntheticSequence } from '../../../support/dart-file';
import { read } from './read';

function scanned(words) {
  const scanner = new Scanner([{ word: 'a' }, 'last number']);
  return words.map((word) => {
    scanner.load(Buffer.from(`A\n ${word}\na\n`));
    return scanner.scan(0) === 1 ? scanner.table[0] : undefined;
  });
}

test('the scanner rounds exactly as Number does', () => {
  const random = createRandom(2);
  const words = Array.from({ length: 20_000 }, (_, i) => {
    const x = Math.sign(random.normal()) * 10 ** (3 * random.uniform() - 2 + (i % 3) * (i % 7));
    // A changed last digit puts the number anywhere between two doubles.
    return i % 2 ? x.toExponential(13 + (i % 5)) : x.toPrecision(14 + (i % 5)).replace(/\d$/, `${i % 9}`);
  });
  expect(scanned(words)).toEqual(words.map(Number));
  expect(scanned(['7.', '.5', '-0.0', '25D-001', '9007199254740993'])).toEqual([7, 0.5, -0, 2.5, 2 ** 53]);
});

test('the scanner leaves every doubtful spelling alone', () => {
  const words = [
    '',
    '-',
    '.',
    '1.2.3',
    '1,5',
    '1e+',
    '1e+1x',
    '1:',
    '1/',
    '1é',
    '1 2',
    '1-2',
    'NaN',
    '1e+9',
    '1e-21',
    '1'.repeat(19),
  ];
  expect(scanned(words)).toEqual(words.map(() => undefined));
});

/** Each entry with the place that a refusal of it would have, and then the refusal of the text, if any. */
function entriesOf(text, worthScanning) {
  const parser = new TextParser('f', worthScanning);
  parser.open(Buffer.from(text), true);
  const entry = new Entry(parser.header());
  const seen = [];
  try {
    while (parser.next(Uint8Array.of(1, 0, 1, 1, 1, 0, 1), entry)) {
      const { values, location, geometry, type, seconds, days, variance, metadata } = entry;
      seen.push(
        [parser.place(), ...values, ...location, geometry, type, seconds, days, variance, metadata].join(),
      );
    }
  } catch (error) {
    seen.push(error === OUT_OF_BYTES ? parser.place() : error.message);
  }
  return seen;
}

test('whatever is done to a line, the quick way gives what the careful one does', () => {
  const sequence = syntheticSequence(7);
  sequence.rows[4].metadata = rttovMetadata('mw', [1, 2, 3], 4);
  const lines = dartText(sequence).split('\n');
  const first = lines.findIndex((line) => line.includes('OBS '));
  const changes = [
    () => [],
    (line) => [line, line],
    (line) => ['', line],
    (line) => [`${line}\r`],
    (line) => [`\t${line}`],
    (line) => [`${line} 1`],
    (line) => [`${line.trimEnd()}x`],
    (line) => [`${line.trimEnd()}.5`],
    (line) => [`-${line.trim()}`],
    (line) => line.trim().split(/ +/),
    () => ['NaN'],
  ];
  const scan = vi.spyOn(Scanner.prototype, 'scan');
  expect(entriesOf(lines.join('\r\n'), 0)).toHaveLength(7);
  expect(scan.mock.results.map(({ value }) => value)).toEqual([4, 0, 1, 0]);
  scan.mockRestore();
  for (let at = first; at < lines.length; at++) {
    for (const change of changes) {
      const text = lines.toSpliced(at, 1, ...change(lines[at])).join('\n');
      expect(entriesOf(text, 0), `line ${at + 1}: ${change}`).toEqual(entriesOf(text, Infinity));
    }
  }
});

test('a file of several windows is read whole, and a late fault has its line', async () => {
  const sequence = syntheticSequence(6000);
  const text = dartText(sequence);
  const { numbers } = await read(text);
  expect([...numbers.omb]).toEqual(sequence.rows.map(({ values }) => values[0] - values[2]));
  const lines = text.split('\n');
  const at = lines.lastIndexOf('obdef', -200);
  await expect(read(lines.with(at, 'obdf').join('\n'))).rejects.toThrow(`.final:${at + 1}:`);
});

import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DataError } from '../../../../src/data/data-file';
import { labelsOf, readTable } from '../../../support/tables';

const CLEAN = 'station,time,omb,oma\nÅs,2024-01-31,1.5,0.25\nB,2024-02-01,-2,NA\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const under = (line) => CLEAN.replace('\n', `\n${line}\n`);

const SPELLINGS = {
  clean: CLEAN,
  'a byte-order mark': `\ufeff${CLEAN}`,
  'UTF-16': utf16(`\ufeff${CLEAN}`),
  'big-endian UTF-16 with no mark': utf16(CLEAN).swap16(),
  'Windows-1252': Buffer.from(CLEAN, 'latin1'),
  gzip: gzipSync(CLEAN),
  CR: CLEAN.replaceAll('\n', '\r'),
  'CRLF, and no last break': CLEAN.replaceAll('\n', '\r\n').trim(),
  'decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
  'a sep line': `sep=|\n${CLEAN.replaceAll(',', '|')}`,
  tabs: CLEAN.replaceAll(',', '\t'),
  'aligned columns': `Departures of run 7\n${under('-----').replaceAll(',', '   ')}`,
  Fortran: CLEAN.replace('1.5', '0.15D+01').replace('NA', '*****'),
  'a Unicode minus': CLEAN.replace(',-2', ',−2'),
  'titles and comments': `"Run 7", omb and oma\nReport,2024,,\n\n# it's "open\n${CLEAN}# end\n`,
  'a commented header': `# note\n# ${CLEAN}`,
  units: under(',UTC,K,K'),
  'dashes for units': under(',,-,-'),
  'text padded with NUL': CLEAN.replace('Ås', 'Ås\0').replace('oma', `oma${' '.repeat(100)}`),
  'empty rows': `\n${under(',,,')} \n`,
  'trailing delimiters': CLEAN.replaceAll('\n', ',\n'),
  quotes: CLEAN.replace(/[^,\n]+/g, '"$&"'),
  'a quoted line break': CLEAN.replaceAll('\n', ',"a,\n""b"""\n').replace(/".*\n.*"/, 'note'),
  aliases: CLEAN.replace(/.*/, ' Station ID , DATE ,O-B (K),an_depar'),
  'a repeated header': CLEAN.replace('\nB', '\nstation,time,omb,oma\nB'),
  'day first': CLEAN.replace('2024-01-31', '31/01/2024').replace('2024-02-01', '01/02/2024'),
  'month first': CLEAN.replace('2024-01-31', '1/31/2024').replace('2024-02-01', '2/1/2024'),
  'an undeclared marker': CLEAN.replace('NA', '-9.99e9'),
};

test.each(Object.entries(SPELLINGS))('%s', async (_, content) => {
  const { numbers, labels, status } = await readTable(content);
  expect([...numbers.omb, ...numbers.oma]).toEqual([1.5, -2, 0.25, NaN]);
  expect([...numbers.time]).toEqual([Date.UTC(2024, 0, 31), Date.UTC(2024, 1, 1)]);
  expect(labelsOf(labels.station)).toEqual(['Ås', 'B']);
  expect([...status]).toEqual([0, 0]);
});

test('rows, quotes and line numbers carry across chunks', async () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => `"s\r\n${i % 5000}",${i}\r\n`);
  const text = `station,omb\r\n${rows.join('')}`;
  const { numbers, labels } = await readTable(text);
  expect(numbers.omb).toEqual(Float64Array.from(rows.keys()));
  expect(labels.station.names).toHaveLength(5000);
  await expect(readTable(`${text}a,b`)).rejects.toThrow('a.csv:60002:');
});

test('a mutated or truncated table ends in a result or a DataError', async () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('",;\t\r\n #.-e0')));
  const edits = fc.array(fc.tuple(fc.nat(), byte), { maxLength: 5 });
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.values(SPELLINGS)),
    edits,
    fc.nat(60),
    async (content, changes, cut) => {
      const bytes = Buffer.from(content);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      const result = await readTable(bytes.subarray(0, -cut || undefined)).catch((error) => error);
      if (result instanceof Error) return void expect(result).toBeInstanceOf(DataError);
      for (const column of Object.values(result.numbers)) expect(column).toHaveLength(result.count);
      expect(result.numbers.omb.every((x, i) => result.status[i] !== 0 || Number.isFinite(x))).toBe(true);
    },
  );
  await fc.assert(property, { numRuns: 300 });
}, 30_000);

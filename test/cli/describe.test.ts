import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fitTable } from '../../src/cli/fit-table';
import { reperr } from '../support/cli';
import { scratchFolder } from '../support/scratch';

test('describe prints text and JSON, for a file and for an experiment', () => {
  const folder = scratchFolder({
    'a.csv': 'station,omb\n"\x1b[2Jx\u202ey",1.5\n',
    'a.reperr.json': '{"kind": "departures", "data": {"files": ["a.csv"]}}',
  });
  const { status, stdout } = reperr(folder, 'describe', 'a.csv');
  expect(status).toBe(0);
  expect(stdout).toMatch(/What was read[^]*1 {2}used +1\.5 +\[2Jx y\n/);
  const { tables } = JSON.parse(reperr(folder, 'describe', 'a.reperr.json', '--json').stdout);
  expect(tables.map(({ id }) => id)).toEqual(['read', 'first-rows', 'reasons']);
});

test('describe shows a table that it cannot read, and fails only for a fault', () => {
  const folder = scratchFolder({ 'odd.csv': 'p1,p2\n7,8\n', 'bad.csv': 'omb\n7\n"8\n' });
  expect(reperr(folder, 'describe', 'odd.csv')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--column omb=NAME[^]*p1 +p2\n.*\n7 +8/),
  });
  expect(reperr(folder, 'describe', 'bad.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^bad\.csv:3/),
  });
});

test('new writes nothing until it is told the columns', () => {
  const folder = scratchFolder({ 'odd.csv': 'p1,p2\n7,8\n' });
  expect(reperr(folder, 'new', 'odd.csv', '--out', 'a.reperr.json')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/"p1" and "p2"[^]*--column omb=NAME/),
  });
  expect(existsSync(join(folder, 'a.reperr.json'))).toBe(false);
  expect(reperr(folder, 'new', 'odd.csv', '--column', 'omb=p2').stdout).toContain('{ "omb": "p2" }');
  expect(reperr(folder, 'new', 'odd.csv', '--column', 'obm=p2').stderr).toContain('Did you mean "omb"?');
});

const fitted = (columns, rows, width) =>
  fitTable({ id: 't', title: 'T', columns: columns.map((label) => ({ label })), rows }, width).split('\n');

test('a wide table is cut into blocks that each start with the first column', () => {
  expect(fitted(['Row', 'aaaa', 'bbbb', 'cccc'], [[1, 'a', 'b', 'c']], 16)).toEqual([
    'T',
    'Row  aaaa  bbbb',
    '───  ────  ────',
    '  1  a     b',
    '',
    'Row  cccc',
    '───  ────',
    '  1  c',
  ]);
});

test('sentences wrap, and lose nothing', () => {
  const sentence = `${'some words '.repeat(9)}${'x'.repeat(50)} end`;
  const lines = fitted(['Item', 'Read as'], [['a', sentence]], 40);
  expect(Math.max(...lines.map(({ length }) => length))).toBe(40);
  expect(lines.slice(3).join('').replaceAll(' ', '')).toBe(`a${sentence.replaceAll(' ', '')}`);
});

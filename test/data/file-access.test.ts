import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readChunks, readHead } from '../../src/data/bytes';
import { Cache } from '../../src/data/cache';
import { FileAccess } from '../../src/data/file-access';
import { scratchFolder } from '../support/scratch';

const names = async (options, ...patterns) =>
  (await new FileAccess(options).find(patterns)).map(({ name }) => name);

describe('finding files', () => {
  test('globs sort by number, and a file that is named twice counts once', async () => {
    const folder = scratchFolder({ 'd/a10.csv': '', 'd/a2.csv': '', 'd/b.txt': '', 'odd [1].csv': '' });
    symlinkSync(join(folder, 'd/a2.csv'), join(folder, 'link.csv'));
    const found = await names({ folder }, 'd/a*.csv', 'd\\a2.csv', 'link.csv', 'odd [1].csv');
    expect(found).toEqual(['d/a2.csv', 'd/a10.csv', 'odd [1].csv']);
  });

  test.each([
    ['none.csv', /none.csv: There is no such file/],
    ['*.nc', /No file matches/],
    ['d', /a folder/],
  ])('%s is refused at its entry', async (pattern, message) => {
    const refusal = names({ folder: scratchFolder({ 'd/a.csv': '' }) }, 'd/a.csv', pattern);
    await expect(refusal).rejects.toMatchObject({
      field: 'files.1',
      message: expect.stringMatching(message),
    });
  });

  test.each([
    '../secret.csv',
    '../*.csv',
    'link.csv',
    'l*.csv',
    'up/secret.csv',
    '*/secret.csv',
    '../inside-not/a.csv',
  ])('with trusted folders, %s is not read', async (pattern) => {
    const outside = scratchFolder({ 'secret.csv': '', 'inside/a.csv': '', 'inside-not/a.csv': '' });
    const folder = join(outside, 'inside');
    symlinkSync(join(outside, 'secret.csv'), join(folder, 'link.csv'));
    symlinkSync(outside, join(folder, 'up'));
    expect(await names({ folder, roots: [folder] }, 'a.csv')).toEqual(['a.csv']);
    expect(await names({ folder }, pattern)).toHaveLength(1);
    await expect(names({ folder, roots: [folder] }, pattern)).rejects.toThrow(/Restricted Mode/);
  });

  test('brackets may be part of a name, in a glob too', async () => {
    const files = ['run [1]/a.csv', 'run [1]/b (2).csv', 'obs[x]_1.csv', 'obs[x]_2.csv', 'c1.csv', 'c2.csv'];
    const folder = scratchFolder(Object.fromEntries(files.map((name) => [name, ''])));
    expect(await names({ folder }, 'run [1]/*.csv')).toEqual(files.slice(0, 2));
    expect(await names({ folder }, '*/b (2)*')).toEqual([files[1]]);
    expect(await names({ folder }, 'obs[x]_*.csv')).toEqual(files.slice(2, 4));
    expect(await names({ folder }, 'c[12].csv')).toEqual(files.slice(4));
    expect(await names({ folder: join(folder, 'run [1]') }, '*.csv')).toEqual(['a.csv', 'b (2).csv']);
  });

  test('~ and environment variables are filled in, except in Restricted Mode', async () => {
    const folder = scratchFolder({
      'home/a.csv': '',
      'exp [2]/b.csv': '',
      '$REPERR_RUN.csv': '',
      '$old/c.csv': '',
    });
    onTestFinished(() => void vi.unstubAllEnvs());
    for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, join(folder, 'home'));
    vi.stubEnv('REPERR_RUN', join(folder, 'exp [2]'));
    vi.stubEnv('REPERR_EMPTY', '');
    for (const pattern of ['~/a.csv', '~/*.csv'])
      expect(await names({ folder }, pattern)).toEqual(['home/a.csv']);
    for (const pattern of ['$REPERR_RUN/b.csv', '${REPERR_RUN}/*.csv', '%REPERR_RUN%\\b.csv']) {
      expect(await names({ folder }, pattern)).toEqual(['exp [2]/b.csv']);
      await expect(names({ folder, roots: [folder] }, pattern)).rejects.toThrow(/Restricted Mode, ~ and env/);
    }
    expect(await names({}, '~/a.csv')).toHaveLength(1);
    expect(await names({ folder, roots: [folder] }, '$REPERR_RUN.csv')).toEqual(['$REPERR_RUN.csv']);
    expect(await names({ folder }, '$old/*.csv')).toEqual(['$old/c.csv']);
    for (const name of ['REPERR_EMPTY', 'REPERR_UNSET'])
      await expect(names({ folder }, `$${name}/*.csv`)).rejects.toThrow(`${name} is not set`);
    await expect(names({ folder }, '~/c.csv')).rejects.toMatchObject({
      fix: expect.stringContaining('home'),
    });
  });

  test('a changed file has a new stamp', async () => {
    const folder = scratchFolder({ 'a.csv': '1' });
    const stamp = async () => (await new FileAccess({ folder }).find(['a.csv']))[0].stamp;
    const before = await stamp();
    writeFileSync(join(folder, 'a.csv'), '12');
    expect(await stamp()).not.toBe(before);
  });
});

test('gzipped bytes are unpacked, and a file cut short is refused', async () => {
  const content = Buffer.from(Array.from({ length: 1e5 }, (_, i) => i).join('\n'));
  const packed = gzipSync(content);
  const folder = scratchFolder({ whole: packed, cut: packed.subarray(0, packed.length >> 1) });
  const [whole, cut] = await new FileAccess({ folder }).find(['whole', 'cut']);
  const read = async (file) => {
    const chunks = [];
    for await (const chunk of readChunks(file)) chunks.push(chunk);
    return Buffer.concat(chunks);
  };
  expect((await read(whole)).equals(content)).toBe(true);
  expect(String(await readHead(whole))).toMatch(/^0\n1\n2\n/);
  await expect(read(cut)).rejects.toThrow(/cut: The gzipped file is cut short/);
});

test('the cache keeps to its budget, and a run does not evict its own files', () => {
  const cache = new Cache(10);
  const [first, second] = [{}, {}];
  for (const key of 'abc') cache.set(key, key, 4, first);
  expect([...'abc'].map((key) => cache.get(key, first))).toEqual(['a', 'b', undefined]);
  cache.set('c', 'c', 4, second);
  expect([...'abc'].map((key) => cache.get(key, second))).toEqual([undefined, 'b', 'c']);
});

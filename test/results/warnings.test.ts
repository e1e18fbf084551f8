import fc from 'fast-check';
import { expect, test } from 'vitest';
import { aboutFile, alarm, caution, mergeWarnings, note, oneForEachCode } from '../../src/data/warning';
import { cautionsOf, caseWarnings, summariseWarnings } from '../../src/results/warnings';
import { runTables } from '../support/departures';

test('a flood of one code is one warning, and hides no other', async () => {
  const flood = Array.from({ length: 40 }, (_, i) => `station,omb\nA,1\n${'#B,2\n'.repeat(i + 1)}`);
  const [{ warnings, warningDetails }] = (await runTables([...flood, 'station,omb\nA,1\nB,-9999\n'])).cases;
  expect(warnings.slice(0, 2)).toEqual([
    'Rows marked as comments are left out: 1, from line 3. (In 0.csv; the like holds for 39 other files.)',
    expect.stringMatching(/^The column "omb" is -9999 in 1 row.* \(In 40\.csv\.\)$/),
  ]);
  expect(warningDetails.slice(0, 2)).toEqual([
    {
      code: 'commented-rows',
      severity: 'caution',
      files: { count: 40, names: expect.arrayContaining(['9.csv']) },
    },
    { code: 'suspect-marker', severity: 'alarm', files: { count: 1, names: ['40.csv'] } },
  ]);
});

test('one code keeps its subjects apart, up to a few, and takes the gravest severity', () => {
  const columns = [...'abcdefg'].map((name, i) => (i === 6 ? alarm : note)('gap', `${name} has gaps.`, name));
  const [merged, ...others] = oneForEachCode([
    ...aboutFile('1.csv', columns),
    ...aboutFile('2.csv', [columns[0]]),
  ]);
  expect(others).toEqual([]);
  expect(merged.severity).toBe('alarm');
  expect(merged.text).toMatch(
    /^a has gaps\. \(In 1\.csv and 1 other file\.\) b .* e has gaps\. \(In 1\.csv\.\) Not shown: 2 more/,
  );
});

test('merging does not depend on how the files were shared out', () => {
  const one = fc.tuple(fc.constantFrom('a', 'b'), fc.constantFrom('x', 'y'), fc.constantFrom(undefined, 's'));
  const property = fc.property(fc.array(one, { maxLength: 40 }), fc.nat(40), (entries, cut) => {
    const all = entries.flatMap((entry, i) => aboutFile(`${i}.nc`, [caution(...entry)]));
    const halves = [all.slice(0, cut), all.slice(cut)].flatMap(mergeWarnings);
    expect(mergeWarnings(halves)).toEqual(mergeWarnings(all));
  });
  fc.assert(property, { seed: 1 });
});

test('across cases each code takes one line, and the gravest comes first', () => {
  const cases = [1, 2, 3, 4, 5].map((channel) => ({
    at: { channel },
    ...caseWarnings([
      note('always', 'Always.'),
      caution('few', `Only ${channel} rows.`),
      ...(channel === 5 ? [alarm('wrong', 'Wrong.')] : []),
    ]),
  }));
  expect(summariseWarnings(cases)).toEqual([
    'At channel = 5: Wrong.',
    'At channel = 1: Only 1 rows. At channel = 2: Only 2 rows. The like holds for 3 other cases.',
    'Always.',
  ]);
});

test('of one code, the gravest text leads, though a note comes first', () => {
  const caseOf = (name, severity) => ({
    name,
    warnings: [`${name} is odd.`],
    warningDetails: [{ code: 'odd', severity }],
  });
  expect(cautionsOf([caseOf('a', 'note'), caseOf('b', 'caution')])).toMatchObject([
    { severity: 'caution', lead: 'b is odd.', where: 'b', rest: 'At a: a is odd.' },
  ]);
});

test('a lead that several texts share is placed at all their cases', () => {
  const cases = ['Pooled. Of a.', 'Pooled. Of b.', undefined].map((text, i) => ({
    at: { level: i },
    name: `L${i}`,
    values: {},
    warnings: text ? [text] : [],
    warningDetails: text ? [{ code: 'pooled', severity: 'alarm' }] : [],
  }));
  expect(cautionsOf(cases)).toMatchObject([
    { lead: 'Pooled.', where: 'L0 and 1 other case', rest: 'At L0: Of a. At L1: Of b.' },
  ]);
});

import { expect, test } from 'vitest';
import { runTables } from '../support/departures';

async function warningOf(table, fields = {}) {
  const [{ warnings, warningDetails }] = (await runTables([table], fields)).cases;
  return warnings.find((_, i) => warningDetails[i].code === 'unwrapped-angle');
}

const MIXED = 'variable,obs,background\nwind_direction,1,359\nwind_direction,20,10\nheight,300,100\n';

test.each([
  ['its variable', MIXED, /in 1 row, .* filter to it, and add "period": 360/],
  ['its unit', 'obs (deg),background (deg)\n1,359\n350,5\n', /in 2 rows, .* degrees, add "period": 360/],
  ["ODB's number", 'varno@body\tfg_depar@body\n111\t-347\n', /in 1 row/],
])('a direction known by %s is warned of where it passes north', async (_, table, words) => {
  expect(await warningOf(table)).toMatch(words);
});

test.each([
  ['is wrapped', MIXED, { data: { period: 360 } }],
  ['is filtered out', MIXED, { filter: { variable: 'height' } }],
  ['never passes north', 'variable,omb\nwind_direction,170\n', {}],
  ['is a temperature', 'obs (degC),background (degC)\n1,200\n', {}],
])('no warning is given for what %s', async (_, table, fields) => {
  expect(await warningOf(table, fields)).toBeUndefined();
});

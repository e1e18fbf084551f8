import { expect, it } from 'vitest';
import { FileAccess } from '../../../src/data/file-access';
import { describeGrid } from '../../../src/data/grids/open';
import { counting, gridFile, variableOn } from '../../support/grid-files';
import { classicFile } from '../../support/netcdf';
import { scratchFolder } from '../../support/scratch';

async function described(content) {
  const [file] = await new FileAccess({ folder: scratchFolder({ data: content }) }).find(['data']);
  return describeGrid(file);
}

it('gives each variable its own samples and sides, and leaves out the coordinates', async () => {
  const more = { land: variableOn(['y', 'x'], counting(20)) };
  expect(await described(gridFile({ time: 3, depth: [[0, 10]], y: 4, x: 5 }, { more }))).toEqual({
    holdsObservations: false,
    variables: [
      {
        name: 'sst',
        dimensions: [
          { name: 'time', length: 3, isTime: true },
          { name: 'depth', length: 2, isTime: false },
        ],
        sides: [4, 5],
      },
      { name: 'land', dimensions: [], sides: [4, 5] },
    ],
  });
});

it('names the columns of a table', async () => {
  expect((await described('u,v\n1,2\n')).variables.map(({ name }) => name)).toEqual(['u', 'v']);
});

it('tells a file of observations from a grid', async () => {
  const variables = { Obs_Minus_Forecast_adjusted: variableOn(['nobs'], [1, 2]) };
  expect((await described(classicFile({ dimensions: { nobs: 2 }, variables }))).holdsObservations).toBe(true);
});

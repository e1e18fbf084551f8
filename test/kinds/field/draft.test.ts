import { expect, it } from 'vitest';
import { draftExperiments } from '../../../src/assist/draft';
import { FileAccess } from '../../../src/data/file-access';
import { complete, draft } from '../../../src/kinds/field/draft';
import { gridFile } from '../../support/grid-files';
import { scratchFolder } from '../../support/scratch';

const files = {
  'long.nc': gridFile({ time: 40, depth: 2, y: 12, x: 20 }),
  'short.nc': gridFile({ time: 39, y: 6, x: 6 }),
  'table.csv': 'u,v\n1,2\n',
};
const access = () => new FileAccess({ folder: scratchFolder(files) });
const drafted = async (name) => (await draft((await access().find([name]))[0]))?.experiment;

it('drafts what the size of a grid allows', async () => {
  expect(await drafted('long.nc')).toEqual({
    data: { files: ['long.nc'], variable: 'sst', select: { depth: { index: 0 } } },
    coarsen: { method: 'box', factor: 4 },
    regression: { radius: 1 },
    sweep: { 'coarsen.factor': [2, 3, 4] },
  });
  expect(Object.keys(await drafted('short.nc'))).toEqual(['data', 'coarsen']);
  expect(await drafted('table.csv')).toBeUndefined();
});

it('is the only kind offered for a grid', async () => {
  const { drafts } = await draftExperiments({ files: ['long.nc'], folder: scratchFolder(files) });
  expect(drafts.map(({ kind }) => kind)).toEqual(['field']);
});

it('completes variables, columns and dimensions', async () => {
  const names = (key, file) =>
    complete(['data', key], { data: { files: [file], variable: 'sst' } }, access());
  expect(await names('variable', 'long.nc')).toEqual(['sst']);
  expect(await names('select', 'long.nc')).toEqual(['time', 'depth']);
  expect(await names('variable', 'table.csv')).toEqual(['u', 'v']);
  expect(await names('variable', 'absent.nc')).toEqual([]);
});

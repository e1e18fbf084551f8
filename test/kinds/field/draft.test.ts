import { expect, it } from 'vitest';
import { draftExperiments } from '../../../src/assist/draft';
import { FileAccess } from '../../../src/data/file-access';
import { complete, draft } from '../../../src/kinds/field/draft';
import { counting, gridFile, variableOn } from '../../support/grid-files';
import { scratchFolder } from '../../support/scratch';

const files = {
  'long.nc': gridFile({ time: 40, depth: 2, y: 12, x: 20 }),
  'short.nc': gridFile({ time: 39, y: 6, x: 6 }),
  'era5.nc': gridFile(
    { time: 1, expver: 2, y: 6, x: 6 },
    { more: { sst: variableOn(['time', 'expver', 'y', 'x'], [...counting(36), ...Array(36).fill(NaN)]) } },
  ),
  'mesh.nc': gridFile({ time: 4, nCells: 40 }),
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

it('says why beside each guess', async () => {
  const { drafts } = await draftExperiments({ files: ['long.nc'], folder: scratchFolder(files) });
  expect(drafts[0].text).toContain("The file's only field.");
  expect(drafts[0].text).toContain('A guess: the first of 2 entries');
});

it("keeps all of ERA5's expver, and passes on the refusal of a mesh", async () => {
  expect((await drafted('era5.nc')).data).toEqual({ files: ['era5.nc'], variable: 'sst' });
  await expect(drafted('mesh.nc')).rejects.toThrow(/unstructured mesh/);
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

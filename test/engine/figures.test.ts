import { afterEach, describe, expect, test, vi } from 'vitest';
import { completeAt } from '../../src/assist/complete';
import { slidersOf } from '../../src/assist/sliders';
import { chooseFigures } from '../../src/engine/figures/choose';
import { workCache } from '../../src/engine/reuse';
import { runExperiment } from '../../src/engine/run';
import { withBaseline } from '../../src/figures/baseline';
import { KINDS } from '../../src/kinds/registry';
import { readFigures } from '../../src/language/schema/figures';
import { outlineOf } from '../../src/results/outline';
import { parseResult } from '../../src/results/parse';
import { refusalOf, run } from '../support/run';
import { registerToyKind, toyExperiment } from '../support/toy-kind';

registerToyKind();
afterEach(() => {
  workCache.budget = 0;
  vi.restoreAllMocks();
});

const swept = (figures) => toyExperiment({ sweep: { 'curve.width': [1, 2] }, figures }, { centre: 5 });
const idsOf = ({ figures }) => figures.map(({ id }) => id);

test.each([
  [['single', 'overlaid'], 'single overlaid'],
  [['error', '*'], 'error overlaid repeated:1 repeated:2 single'],
  [['*', 'overlaid'], 'repeated:1 repeated:2 single error overlaid'],
  [['repeated'], 'repeated:1 repeated:2'],
  [['repeated:2', 'single', 'repeated'], 'repeated:2 single repeated:1'],
])('%j shows %s', async (figures, ids) => {
  expect(idsOf(await run(swept(figures))).join(' ')).toBe(ids);
});

test('repeats under one title are still told apart', async () => {
  const titles = async (id) => (await run(swept([{ id, title: 'Mine' }]))).figures.map(({ title }) => title);
  expect(await titles('repeated')).toEqual(['Mine (L = 1 km)', 'Mine (L = 2 km)']);
  expect(await titles('repeated:2')).toEqual(['Mine']);
});

test('an id that the run lacks is told at its place and in the result, which stands', async () => {
  const text = JSON.stringify(swept(['single', { id: 'overlayd' }]), null, 2);
  const { result, notices } = await runExperiment({ text, name: '' });
  expect(idsOf(result)).toEqual(['single']);
  const [{ offset, length, fix, replacement }] = notices;
  expect([text.slice(offset, offset + length), replacement]).toEqual(['"overlayd"', '"overlaid"']);
  expect(fix).toMatch(
    /^Did you mean "overlaid"\?.*"repeated", "repeated:1", "repeated:2", "single" and "error"/,
  );
  expect(outlineOf(result).cautions).toMatchObject([
    { lead: 'This run has no figure "overlayd".', where: undefined },
  ]);
  expect(idsOf(await run(swept(['nothing'])))).toEqual(idsOf(await run(swept())));
});

test.each([
  [[{ id: 'single', y: { min: 2, max: 2 } }], 'figures.0.y.max', /not above "min"/],
  [[{ id: 'single', x: { min: 0, scale: 'log' } }], 'figures.0.x.min', /log scale/],
  [[{ id: 'single', x: { min: '2024-01-01', max: 5 } }], 'figures.0.x.max', /one end/],
  [[{ id: 'single', x: { min: '2024-13-45' } }], 'figures.0.x.min', /not a date/],
  [[{ id: 'single', colour: { max: [1] } }], 'figures.0.colour.max', /Expected a number/],
  [[{ id: 'single', titel: '' }], 'figures.0.titel', /not a known key/],
  [[{ title: 'A' }], 'figures.0.id', /missing/],
  [[{ id: '*', title: 'A' }], 'figures.0.title', /several figures/],
  [['single', { id: 'single' }], 'figures.1.id', /twice/],
  [[3], 'figures.0', /cannot be the number 3/],
  [[], 'figures', /0 entries/],
  ['single', 'figures', /cannot be the text/],
])('%j is refused', async (figures, path, cause) => {
  expect(await refusalOf(toyExperiment({ figures }))).toMatchObject({
    path,
    cause: expect.stringMatching(cause),
  });
});

test('the section is not swept, has no sliders, and computes nothing anew', async () => {
  const figures = [{ id: 'single', y: { max: 20 } }];
  const { cause } = await refusalOf(toyExperiment({ figures, sweep: { 'figures.0.y.max': [1, 2] } }));
  expect(cause).toMatch(/cannot be swept/);
  expect((await slidersOf(JSON.stringify(toyExperiment({ figures })))).map(({ path }) => path)).toEqual([
    ['curve', 'width'],
  ]);
  workCache.budget = 1e8;
  const before = await run(swept());
  const spy = vi.spyOn((await KINDS.toy()).default, 'run');
  expect((await run(swept(figures))).figures[0].y.max).toBe(20);
  expect(await run(swept())).toEqual(before);
  expect(spy).not.toHaveBeenCalled();
});

test('a baseline from before the labels changed is still drawn behind, also from a saved result', async () => {
  const [plain, labelled] = [
    await run(swept(['single'])),
    await run(swept([{ id: 'single', x: { label: 'Mine', unit: 'm' } }])),
  ];
  const reopened = parseResult(JSON.stringify(labelled), 'a');
  for (const [now, { figures }] of [
    [labelled, plain],
    [plain, reopened],
  ])
    expect(withBaseline(now.figures, { label: 'old', figures })[0].series).toHaveLength(4);
});

test('a figure that says nothing is shown if it is listed, and not by "*"', async () => {
  const shown = async (figures) =>
    idsOf(await run(toyExperiment({ sweep: { 'curve.points': [1, 2] }, figures }, { width: 0 })));
  expect(await shown(['*'])).not.toContain('error');
  expect((await shown(['error', '*']))[0]).toBe('error');
});

test('ids complete as entries and as "id", and nowhere else', async () => {
  const figures = ['a', 'b:1', 'b:2'].map((id) => ({ id, title: id }));
  const names = async (section) => {
    const text = `{ "kind": "toy", "figures": [${section}] }`;
    return (await completeAt({ text: text.replace('|', ''), offset: text.indexOf('|'), figures }))?.names;
  };
  expect(await names('"a", "|"')).toEqual(['a', 'b', 'b:1', 'b:2', '*']);
  expect(await names('{ "id": "|" }')).toContain('b:2');
  expect(await names('{ "id": "a", "title": "|" }')).toBeUndefined();
});

describe('settings', () => {
  const axes = { title: 'T', caption: 'C', x: { label: 'X', unit: 'km' }, y: { label: 'Y', max: 1.5 } };
  const series = [{ label: 'S', x: [-2, -1], y: [1, 3] }];
  const cells = {
    x: [0, 1],
    y: [0, 1],
    values: [
      [1, 2],
      [3, 4],
    ],
  };
  const bars = { ...axes, type: 'bars', categories: ['a', 'b'], series: [{ label: 'S', values: [1, 3] }] };
  const all = [
    { ...axes, id: 'lines', type: 'lines', series, minor: true },
    { ...axes, id: 'time', type: 'lines', series: [{ x: [0, 1e9], y: [1, 2] }], x: { scale: 'time' } },
    { ...axes, id: 'log', type: 'lines', series, y: { scale: 'log' } },
    { ...bars, id: 'bars' },
    { ...bars, id: 'dots', style: 'dots' },
    { ...axes, id: 'heat', type: 'heatmap', cells, colour: { label: 'Z', scheme: 'sequential' } },
    { ...axes, id: 'map', type: 'map', cells, colour: { label: 'Z', scheme: 'diverging', min: -9, max: 9 } },
  ];
  const choose = (entry) => chooseFigures(all, [], readFigures([entry]));

  test.each([
    [
      { id: 'lines', caption: '' },
      { title: 'T', caption: undefined, minor: undefined },
    ],
    [{ id: 'lines', x: { label: 'Mine', min: '-3/2' } }, { x: { label: 'Mine', unit: 'km', min: -1.5 } }],
    [
      { id: 'lines', x: { unit: '', reversed: true } },
      { x: { label: 'X', unit: undefined, reversed: true } },
    ],
    [{ id: 'lines', y: { min: 2, scale: 'log' } }, { y: { min: 2, max: undefined, scale: 'log' } }],
    [{ id: 'time', x: { max: '1970-01-02' } }, { x: { max: 86_400_000 } }],
    [
      { id: 'dots', x: { max: 5 }, y: { label: 'Type' } },
      { y: { max: 5 }, x: { label: 'Type' } },
    ],
    [{ id: 'heat', colour: { min: 2, max: 3 } }, { colour: { min: 2, max: 3 } }],
    [{ id: 'map', colour: { max: 2 } }, { colour: { min: -2, max: 2 } }],
  ])('%j holds', (entry, figure) => {
    expect(choose(entry)).toMatchObject({ figures: [figure], faults: [] });
  });

  test.each([
    [{ id: 'lines', y: { min: 7 } }, 'y.min', /holds nothing.*from 1 to 3/],
    [{ id: 'lines', x: { scale: 'log' } }, 'x.scale', /no value above 0/],
    [{ id: 'lines', x: { max: '2024-01-01' } }, 'x.max', /does not show time/],
    [{ id: 'lines', colour: { max: 1 } }, 'colour', /no scale of colours/],
    [{ id: 'time', x: { min: 3 } }, 'x.min', /Give dates/],
    [{ id: 'log', y: { min: 0 } }, 'y.min', /log scale/],
    [{ id: 'bars', x: { min: 0 } }, 'x.min', /shows names/],
    [{ id: 'map', x: { scale: 'log' } }, 'x.scale', /shows places/],
    [{ id: 'map', colour: { min: 1, max: 2 } }, 'colour.min', /centred on 0/],
  ])('%j does not suit its figure, is left out, and says so', (entry, path, message) => {
    const { figures, faults } = choose(entry);
    expect(figures).toEqual([{ ...all.find(({ id }) => id === entry.id), minor: undefined }]);
    expect(faults.map((fault) => fault.path.join('.'))).toEqual([`figures.0.${path}`]);
    expect(faults[0].message).toMatch(message);
  });
});

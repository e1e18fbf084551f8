import { expect, test } from 'vitest';
import { withBaseline } from '../../src/figures/baseline';
import { frameOf, heightOf } from '../../src/figures/drawing/frame';
import { keysOf } from '../../src/figures/drawing/keys';
import { overLayers, underLayers } from '../../src/figures/drawing/layers';
import { painterFor } from '../../src/figures/drawing/painter';
import { seriesColour } from '../../src/figures/drawing/palette';
import { sceneOf } from '../../src/figures/drawing/scene';
import { shorten, wrap } from '../../src/figures/drawing/text';
import { figureSvg } from '../../src/figures/svg';
import { inkOf } from '../../src/figures/svg/inks';
import { hoverPicture, sparkline } from '../../src/figures/svg/preview';
import { estimateWidth as measure } from '../../src/figures/svg/writer';
import { figureCsv } from '../../src/results/csv';
import { forest, LONG_NAME, profile, stationMap } from '../support/figures';

const ink = inkOf('light');
const colour = (hue) => seriesColour('light', hue);

/** The shapes of a figure, with the way from their pixels back to its numbers. */
function drawn(figure, width = 600, view = undefined) {
  const scene = sceneOf(figure, view);
  const height = heightOf(scene, { width, height: 270 }, measure);
  const painter = painterFor(scene, { ink, measure }, frameOf(scene, { width, height }, measure));
  const shapes = [...underLayers(painter), ...overLayers(painter)].flatMap((layer) => layer.shapes);
  const ofType = (type) => shapes.filter((shape) => shape.type === type);
  const numbers = ([x, y]) => [painter.value.x(x), painter.value.y(y)].map((v) => Number(v.toFixed(3)) + 0);
  return { ...painter, numbers, paths: ofType('path'), dots: ofType('dots'), texts: ofType('text') };
}

test('a profile has standard levels from the ground up, a band across, and rings for what is assigned', () => {
  const { texts, paths, dots, area, numbers } = drawn(profile());
  const levels = texts.filter(({ anchor }) => anchor === 'end').sort((a, b) => b.at[1] - a.at[1]);
  expect(levels.map(({ text }) => text).join(' ')).toBe('1000 850 700 500 400 300 250 200 150 100 70 50');
  const [band] = paths.find(({ fill, runs }) => fill === colour(0) && runs[0].length > 4).runs;
  expect([band[0], band.at(-1)].map(numbers)).toEqual([
    [1.8, 1000],
    [2.25, 1000],
  ]);
  expect(dots.map(({ hollow }) => hollow ?? false)).toEqual([false, true, false, true]);
  expect(band.every(([x]) => x <= area.left + area.width)).toBe(true);
});

test('the strip of counts has a bar for each level of each type that is shown, to its own scale', () => {
  const lengths = (hidden) => {
    const { paths, frame } = drawn(profile(), 600, { hidden, log: {} });
    const { box, labels } = frame.counts;
    const bars = paths.filter(({ fill, runs }) => fill && runs[0]?.[0][0] === box.left);
    return bars.map(({ runs }) => runs.map(([a, b]) => Math.round(((b[0] - a[0]) / box.width) * labels[1])));
  };
  const [sondes, , aircraft] = profile().series.map(({ counts }) => counts);
  expect(lengths([])).toEqual([sondes, aircraft]);
  expect(lengths(['Radiosonde'])).toEqual([aircraft]);
});

test.each([320, 700])(
  'a forest plot %s wide has whole names, counts, verdicts and an upright rule',
  (width) => {
    const { texts, dots, paths, numbers, frame } = drawn(forest(), width);
    const all = texts.map(({ text }) => text);
    expect(all.join(' ').replace(/- /g, '-')).toContain(LONG_NAME);
    expect(all).toEqual(expect.arrayContaining(['pm25_obs', 'Rows', '12,345', '3', 'Pooled σ_o']));
    expect(dots[0].places.map(numbers)).toEqual([0.5, 1, 2].map((value, row) => [value, row]));
    expect(dots[0].colour).toEqual(['bad', 'good', 'bad'].map(colour));
    expect(paths.find(({ stroke }) => stroke === colour('good')).runs[0].map(numbers)).toEqual([
      [0.9, 1],
      [1.125, 1],
    ]);
    expect(paths.find(({ dash }) => dash).runs[0].map((end) => numbers(end)[0])).toEqual([1.5, 1.5]);
    const names = texts.filter(({ anchor, at }) => anchor === 'end' && at[0] < frame.area.left);
    expect(names.every(({ text, at }) => at[0] >= measure(text))).toBe(true);
    expect(names.every(({ at }, i) => i === 0 || at[1] - names[i - 1].at[1] >= 13.9)).toBe(true);
  },
);

test('a dot beyond the axis leaves an arrow at that end of its row', () => {
  const { paths, numbers } = drawn({ ...forest(), y: { label: 'σ_o', min: 0.7, max: 1.5 } });
  const tips = paths
    .filter(({ fill }) => fill === colour('bad'))
    .flatMap(({ runs }) => runs.map(([tip]) => tip));
  expect(tips.map(numbers)).toEqual([
    [0.7, 0],
    [1.5, 2],
  ]);
});

test('a forest plot grows with its rows, and names every one', () => {
  const rows = (count) => {
    const categories = Array.from({ length: count }, (_, i) => `type ${i}`);
    const series = [{ label: 'a', values: categories.map((_, i) => i + 1) }];
    return drawn({ ...forest(), categories, series, counts: undefined, cases: undefined });
  };
  expect(rows(80).area.height).toBeCloseTo(2 * rows(40).area.height, -1);
  expect(rows(80).texts.filter(({ text }) => text.startsWith('type'))).toHaveLength(80);
  const hover = hoverPicture(rows(80).figure, 'light');
  expect([hover.includes('the first 8 of 80'), hover.match(/>type /g).length]).toEqual([true, 8]);
});

test.each([
  ['Europe', [-10, 30, 36, 62]],
  ['a belt', [-180, 179, -5, 5]],
  ['the Arctic', [0, 40, 70, 89]],
])(
  'a map of %s keeps its shape at any size and zoom, within its coastlines',
  async (_, [west, east, south, north]) => {
    const map = await stationMap(west, east, south, north);
    const margin = 0.15 * Math.max(east - west, north - south) + 1e-9;
    const zooms = [
      undefined,
      { x: [west, west + 2], y: [south, south + 9] },
      { x: [-900, 900], y: [-200, 200] },
    ];
    for (const width of [280, 700, 1400]) {
      for (const zoom of zooms) {
        const { area, ranges } = drawn(map, width, { hidden: [], log: {}, zoom });
        const { x, y } = ranges;
        const aspect = area.width / (x[1] - x[0]) / (area.height / (y[1] - y[0]));
        expect(aspect).toBeCloseTo(Math.cos(((y[0] + y[1]) * Math.PI) / 360), 6);
        expect(Math.max(west - x[0], x[1] - east, south - y[0], y[1] - north)).toBeLessThanOrEqual(margin);
        expect(y[1]).toBeLessThanOrEqual(90);
      }
    }
  },
);

test('a map shows no more than the limits that its axes state', async () => {
  const map = await stationMap(-10, 30, 36, 62);
  const { ranges } = drawn({ ...map, x: { ...map.x, min: 0, max: 10 }, y: { ...map.y, min: 40, max: 55 } });
  expect(ranges).toEqual({ x: [0, 10], y: [40, 55] });
});

test('a long planar grid has equal units both ways', () => {
  const cells = {
    x: [0, 100, 200, 300],
    y: [0, 10],
    values: [
      [1, 2, 3, 4],
      [2, 3, 4, 5],
    ],
  };
  const map = { ...profile(), type: 'map', geographic: false, x: { label: 'x' }, y: { label: 'y' }, cells };
  const { pixel } = drawn({ ...map, colour: { label: 'c', scheme: 'sequential' } });
  expect(pixel.x(10) - pixel.x(0)).toBeCloseTo(pixel.y(0) - pixel.y(10), 6);
});

test('a label keeps off the curve and off its own rule', () => {
  const series = [{ label: 'a', x: [0, 5, 10], y: [0, 0, 9.8] }];
  const axes = { x: { label: 'x' }, y: { label: 'y', min: 0, max: 10 }, countsAlong: undefined };
  const { texts, pixel } = drawn({
    ...profile(),
    ...axes,
    series,
    rules: [{ axis: 'y', value: 9.8, label: 'The limit' }],
  });
  const [x, y] = texts.find(({ text }) => text === 'The limit').at;
  expect([x < pixel.x(5), y > pixel.y(9.8) + 7]).toEqual([true, true]);
});

test('a legend shows dashes and rings, with one entry for all that is assigned and one for a baseline', () => {
  const [figure] = withBaseline([profile()], { label: 'pinned', figures: [profile(1.2)] });
  const keys = keysOf(sceneOf(figure), ink);
  expect(keys.map(({ label }) => label)).toEqual(['Radiosonde', 'Aircraft', 'assigned', 'pinned']);
  expect(keys[1].swatch([0, 0])).toMatchObject([{ dash: [], stroke: colour(1) }, { hollow: undefined }]);
  expect(keys[2].swatch([0, 0])).toMatchObject([{ dash: [6, 4], stroke: colour('plain') }, { hollow: true }]);
  const left = (...hidden) =>
    sceneOf(figure, { hidden, log: {} }).traces.flatMap((each) => (each.hidden ? [] : each.label));
  expect(left('Radiosonde', 'assigned')).toEqual(['Aircraft (pinned)', 'Aircraft']);
  expect(left('Radiosonde', 'pinned')).toEqual(['Aircraft', 'Aircraft, assigned']);
  const one = { ...profile(), series: profile().series.slice(0, 2) };
  expect(keysOf(sceneOf(one), ink).map(({ label }) => label)).toEqual(['Radiosonde', 'Radiosonde, assigned']);
});

test('in a forest plot, the legend tells dots with intervals from those without', () => {
  const [banded] = forest().series;
  const series = [banded, { label: 'True', values: banded.values }];
  const keys = keysOf(sceneOf({ ...forest(), series }), ink);
  expect(keys.map(({ swatch }) => swatch([0, 0]).map(({ type }) => type))).toEqual([
    ['path', 'dots'],
    ['dots'],
  ]);
});

test('the baseline of a forest plot lies in its own rows, without a verdict', () => {
  const [figure] = withBaseline([forest()], { label: 'pinned', figures: [forest(2)] });
  const { dots, numbers } = drawn(figure);
  expect(dots[0].places.map(numbers)).toEqual([1, 2, 4].map((value, row) => [value, row]));
  expect(dots[0].colour).toBe(colour('plain'));
  expect(withBaseline([forest()], { label: 'old', figures: [{ ...forest(), style: 'bars' }] })).toEqual([
    forest(),
  ]);
});

test.each([
  [1, 85],
  [2, 175],
])('%s columns are %s mm wide, with text of 7 to 9 pt', (columns, millimetres) => {
  const svg = figureSvg(profile(), { theme: 'light', columns });
  const [width, height, across, down] = /width="([\d.]+)mm" height="([\d.]+)mm" viewBox="0 0 (\d+) (\d+)"/
    .exec(svg)
    .slice(1)
    .map(Number);
  expect(width).toBe(millimetres);
  expect(height / width).toBeCloseTo(down / across, 3);
  const points = [...svg.matchAll(/font-size="([\d.]+)"/g)].map(
    ([, size]) => (size * (width / across) * 72) / 25.4,
  );
  expect(points.map(Math.round)).toEqual([8, 9]);
});

test('no picture has an underscore for a subscript, and cutting text neither makes nor breaks one', () => {
  for (const figure of [profile(), forest()]) {
    for (const svg of [figureSvg(figure, { theme: 'dark' }), hoverPicture(figure, 'dark')]) {
      expect(svg).toMatch(/σ<tspan dy="[\d.]+" font-size="80%">o</);
      expect(svg.replace('pm25_obs', '')).not.toMatch(/_|NaN/);
    }
  }
  const pieces = (text) =>
    [20, 30, 40, 50].flatMap((width) => [shorten(text, width, measure), ...wrap(text, width, 9, measure)]);
  expect(pieces('σ_o/σ_b+P_bb×R*_f').join(' ')).not.toMatch(/_(?![obf])|(?<![σP*])_/);
  expect(pieces('maximumx_tmax_t').join(' ')).not.toMatch(/_t/);
});

test('sparklines lay a profile on its side, and make rows into bars', () => {
  const lines = [...sparkline(profile(), 'light').matchAll(/<path d="M([^"]+)"/g)];
  expect(lines).toHaveLength(3);
  const across = lines[0][1].split('L').map(parseFloat);
  expect(across).toEqual(across.toSorted((a, b) => a - b));
  expect(sparkline(forest(), 'light').match(/z/g)).toHaveLength(3);
});

test('CSV has the intervals and the counts', () => {
  expect(figureCsv(profile()).split('\n').slice(0, 2)).toEqual([
    'Series,σ_o (m s⁻¹),Pressure (hPa),σ_o (m s⁻¹) low,σ_o (m s⁻¹) high,Rows',
    'Radiosonde,2,1000,1.8,2.25,900',
  ]);
  expect(figureCsv({ ...forest(), x: { label: '' } })).toMatch(/^Series,Name,/);
  expect(figureCsv(forest()).split('\n').slice(0, 2)).toEqual([
    'Series,Group,σ_o (K),Low,High,Rows',
    'Diagnosed,radiosonde temperature (120),0.5,0.45,0.5625,12345',
  ]);
});

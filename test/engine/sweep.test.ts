import { describe, expect, test } from 'vitest';
import { run } from '../support/run';
import { registerToyKind, toyExperiment as toy } from '../support/toy-kind';

registerToyKind();

const swept = async (values) =>
  (await run(toy({ sweep: { 'curve.centre': values } }))).cases.map(({ at }) => at['curve.centre']);
const figure = (result, id) => result.figures.find((each) => each.id === id);
const range = (from, to, step) => ({ from, to, step });

describe('points', () => {
  test.each([
    [range(0, 0.5, 0.1), [0, 0.1, 0.2, 0.3, 0.4, 0.5]],
    [range(-0.3, 0.1, 0.1), [-0.3, -0.2, -0.1, 0, 0.1]],
    [range(3, 1, -1), [3, 2, 1]],
    [range(0, 1, 0.4), [0, 0.4, 0.8, 1]],
    [range(2, 2, 1), [2]],
    [
      ['1/4', 2],
      [0.25, 2],
    ],
  ])('%j', async (values, expected) => expect(await swept(values)).toEqual(expected));

  test('several paths give every combination', async () => {
    const { cases } = await run(toy({ sweep: { 'curve.width': ['1000 m', 2], 'curve.centre': [0, 5] } }));
    expect(cases.map(({ values }) => values.pair)).toEqual([
      [1, 0],
      [1, 5],
      [2, 0],
      [2, 5],
    ]);
  });

  test('a value that is not finite is left out, with a warning', async () => {
    const [{ values, warnings }] = (await run(toy({}, { width: 0 }))).cases;
    expect(values).not.toHaveProperty('inverse');
    expect(warnings).toEqual([expect.stringContaining('inverse is left out')]);
  });
});

describe('figures', () => {
  test('a few points are overlaid, and a shared curve is drawn once', async () => {
    const result = await run(toy({ sweep: { 'curve.width': [4, 10] } }));
    expect(result.figures.map(({ id }) => id)).toEqual([
      'overlaid',
      'repeated:1',
      'repeated:2',
      'single',
      'error',
    ]);
    expect(figure(result, 'overlaid').series.map(({ label, y }) => [label, y])).toEqual([
      ['Fixed', [1, null]],
      ['Moving, L = 4 km', [4, 0]],
      ['Moving, L = 10 km', [10, 0]],
    ]);
  });

  test('a curve is sorted, and marks its optimum', async () => {
    const result = await run(toy({ sweep: { 'curve.width': [9, 1, 3, 5, 7, 11] } }, { centre: 5 }));
    const { series, markers, x } = figure(result, 'error');
    expect(series[0]).toMatchObject({
      x: [1, 3, 5, 7, 9, 11],
      y: [16, 4, 0, 4, 16, 36],
      cases: [1, 2, 3, 4, 0, 5],
    });
    expect(markers).toEqual([{ x: 5, y: 0, label: '5 km' }]);
    expect(x).toMatchObject({ label: 'Width', unit: 'km', scale: 'linear' });
  });

  test('two paths give families, or a heat map when there are many', async () => {
    const sweep = (to) => ({ sweep: { 'curve.centre': range(1, to, 1), 'curve.width': range(0, 9, 1) } });
    expect(figure(await run(toy(sweep(3))), 'error').series.map(({ label }) => label)).toEqual([
      'c = 1',
      'c = 2',
      'c = 3',
    ]);
    const map = figure(await run(toy(sweep(8))), 'error');
    expect(map.cells.values[1][7]).toBe(25);
    expect(map.curves[0].x).toEqual(map.curves[0].y);
  });

  test('names give bars', async () => {
    const result = await run(toy({ sweep: { 'curve.style': ['plain', 'fancy'] } }));
    expect(figure(result, 'error')).toMatchObject({ type: 'bars', series: [{ values: [100, 100] }] });
  });

  test('the detail is of the chosen case, else of the one nearest the written value', async () => {
    const experiment = toy({ sweep: { 'curve.width': range(0, 21, 3) } });
    expect(await run(experiment)).toMatchObject({ selected: 3, headline: [{ value: 9 }] });
    expect(await run(experiment, { select: { 'curve.width': 18 } })).toMatchObject({
      selected: 6,
      findings: [{ text: 'For L = 18 km: Width 18.' }],
    });
    expect((await run(experiment, { select: { 'curve.width': 99 } })).selected).toBe(3);
  });
});

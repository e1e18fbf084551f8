import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellAt, cellEdges } from '../../src/figures/drawing/extent';
import { overlap, placeLabel } from '../../src/figures/drawing/labels';
import { formatDegrees, linearTicks, logTicks, timeTicks } from '../../src/figures/drawing/ticks';

const labels = (ticks) => ticks.map(({ label }) => label);

test('ticks have distinct labels, however far the axis is zoomed', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -999, max: 999 }),
      fc.integer({ min: -12, max: 12 }),
      fc.integer({ min: 0, max: 8 }),
      (start, size, zoom) => {
        const low = start * 10 ** size;
        const ticks = linearTicks([low, low + 10 ** (size - zoom)], 5);
        expect(ticks.length).toBeGreaterThan(1);
        expect(new Set(labels(ticks)).size).toBe(ticks.length);
      },
    ),
  );
});

test('log, time and longitude ticks read naturally', () => {
  expect(labels(logTicks([1, 100], 5))).toEqual(['1', '2', '5', '10', '20', '50', '100']);
  expect(labels(logTicks([1e-12, 1], 3))).toEqual(['10⁻¹²', '10⁻⁹', '10⁻⁶', '10⁻³', '10⁰']);
  expect(labels(timeTicks([Date.UTC(2024, 1, 29), Date.UTC(2024, 2, 1)], 2))).toEqual([
    '2024-02-29',
    '12:00',
    '2024-03-01',
  ]);
  expect([170, 180, 190, 360].map((value) => formatDegrees(value, 'x'))).toEqual([
    '170°E',
    '180°',
    '170°W',
    '0°',
  ]);
});

test('each centre lies in its own cell, rising or falling', () => {
  for (const centres of [[1, 2, 10], [10, 2, 1], [5]]) {
    for (const log of [false, true]) {
      const edges = cellEdges(centres, log);
      expect([...centres, 99].map((value) => cellAt(edges, value))).toEqual([...centres.keys(), -1]);
    }
  }
});

test('labels in one corner stay inside and apart', () => {
  const area = { left: 0, top: 0, width: 200, height: 150 };
  const taken = [];
  for (let i = 0; i < 4; i++) {
    const box = placeLabel([{ left: 200, top: 0, width: 80, height: 16 }], area, taken);
    expect(overlap(box, area)).toBe(80 * 16);
    expect(taken.filter((other) => overlap(box, other) > 0)).toEqual([]);
    taken.push(box);
  }
});

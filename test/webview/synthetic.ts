/** A synthetic result with every type of figure. */
import type { Figure } from '../../src/figures/figure';
import type { Result } from '../../src/results/result';

const count = (n) => Array.from({ length: n }, (_, i) => i);
const km = { label: 'Distance', unit: 'km' };
const variance = { label: 'Variance', unit: 'K²' };
const globe = { type: 'map', geographic: true, x: { label: 'Longitude' }, y: { label: 'Latitude' } } as const;

function figures(gain): Figure[] {
  const x = count(101);
  const y = x.map((v) => gain * Math.exp(-v / 30));
  const sweep = count(6);
  const outlines = [
    {
      x: count(41).map((i) => 180 + 14 * Math.cos(i / 6.36)),
      y: count(41).map((i) => 60 + 7 * Math.sin(i / 6.36)),
    },
  ];
  const crowd = count(30_000).map((i) => [150 + 60 * ((i * 0.754877) % 1), 50 + 20 * ((i * 0.56984) % 1)]);
  return [
    {
      id: 'lines',
      type: 'lines',
      title: 'Covariance',
      caption: 'A synthetic curve.',
      x: km,
      y: variance,
      series: [
        { label: 'P_t', x, y, band: { low: y.map((v) => 0.8 * v), high: y.map((v) => 1.2 * v) } },
        { label: 'P_f', x, y: y.map((v, i) => (i === 50 ? null : v * Math.cos(i / 9))), dash: 'dashed' },
        { label: 'Unresolved', x, y: y.map((v) => v / 4), style: 'area' },
      ],
      markers: [{ x: 30, y: y[30], label: 'Length scale' }],
      rules: [
        { axis: 'x', value: 96, label: 'Truncation' },
        { axis: 'x', value: 99, label: 'Nyquist' },
      ],
    },
    {
      id: 'sweep',
      type: 'lines',
      title: 'Error in time',
      x: { label: 'Time', scale: 'time' },
      y: { ...variance, scale: 'log' },
      series: [
        {
          label: 'Analysis',
          x: sweep.map((i) => Date.UTC(2024, 0, 1 + i)),
          y: sweep.map((i) => 10 ** -i),
          style: 'line-points',
          cases: sweep,
        },
      ],
    },
    {
      id: 'bars',
      type: 'bars',
      title: 'Gains',
      x: { label: 'Gain' },
      y: variance,
      cases: [0, 1, 2],
      categories: ['Optimal', 'Diagonal representation error', 'None'],
      rules: [{ axis: 'y', value: 2.5, label: 'Background' }],
      series: [
        { label: 'True', values: [1, 2, 3], band: { low: [0.8, 1.7, 2.5], high: [1.2, 2.3, 3.5] } },
        { label: 'Assumed', values: [1, 1.4, null] },
      ],
    },
    {
      id: 'histogram',
      type: 'histogram',
      title: 'Departures',
      x: { label: 'O − B', unit: 'K' },
      y: { label: 'Count' },
      edges: count(21).map((i) => i - 10),
      series: [
        {
          label: 'Observed',
          counts: count(20).map((i) => Math.round(90 * Math.exp(-((i - 9.5) ** 2) / 20))),
        },
      ],
      curves: [
        {
          label: 'Gaussian',
          x: x.map((v) => v / 5 - 10),
          y: x.map((v) => 90 * Math.exp(-((v / 5 - 10) ** 2) / 20)),
        },
      ],
    },
    {
      id: 'heatmap',
      type: 'heatmap',
      title: 'Sweep',
      x: { ...km, scale: 'log' },
      y: { label: 'Level', reversed: true },
      labels: { y: ['Upper', 'Lower'] },
      cells: {
        x: [1, 10, 100],
        y: [0, 1],
        values: [
          [1, 2, 3],
          [4, null, 6],
        ],
      },
      cases: [
        [0, 1, 2],
        [3, 4, 5],
      ],
      colour: { ...variance, scheme: 'sequential' },
      markers: [{ x: 10, y: 0, label: 'Best' }],
    },
    {
      ...globe,
      id: 'grid',
      title: 'Field',
      outlines,
      colour: { ...variance, scheme: 'diverging' },
      cells: {
        x: count(60).map((i) => 150.5 + i),
        y: count(20).map((i) => 69.5 - i),
        values: count(20).map((j) => count(60).map((i) => Math.sin(i / 6) * Math.cos(j / 5))),
      },
    },
    {
      ...globe,
      id: 'points',
      title: 'Stations',
      outlines,
      colour: { ...variance, scheme: 'sequential' },
      points: {
        label: 'Station',
        x: crowd.map(([lon]) => lon),
        y: crowd.map(([, lat]) => lat),
        values: crowd.map(([lon, lat]) => Math.sin(lon / 9) + lat / 10),
      },
    },
  ];
}

export function syntheticResult(gain = 1): Result {
  return {
    version: 1,
    kind: 'synthetic',
    title: 'A synthetic result',
    selected: 1,
    headline: [],
    cases: count(400).map((i) => ({
      at: { 'model.points': i },
      values: {},
      warnings: i < 5 ? [`Only ${i} pairs.`] : [],
    })),
    findings: [
      { text: 'Ignoring the correlation costs 27% in analysis error.', tone: 'caution' },
      { text: 'The gains agree.', tone: 'good' },
      { text: '<img src=x> stays text.' },
    ],
    figures: figures(gain),
    tables: [
      {
        id: 'cases',
        title: 'Cases',
        columns: [{ label: 'Name' }, variance],
        cases: count(45),
        rows: count(45).map((i) => [`Case ${i}`, i === 3 ? null : 100 / (i + 1)]),
      },
    ],
  };
}

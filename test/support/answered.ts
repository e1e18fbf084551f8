import { alarm, caution, note } from '../../src/data/warning';
import { caseWarnings } from '../../src/results/warnings';

const everywhere = [
  note('left-out', 'Ten rows are left out.'),
  alarm('units', 'The units differ. They were converted.'),
];

const figure = (id, more) => ({
  id,
  type: 'lines',
  title: `Figure ${id}`,
  x: { label: 'x' },
  y: { label: 'y' },
  series: [{ label: 'A', x: [0, 1], y: [1, 2] }],
  ...more,
});

/** A result with one of every part that an outline has. */
export const ANSWERED = {
  version: 1,
  kind: 'departures',
  title: 'Sondes',
  selected: 0,
  cases: [
    { at: { variable: 't' }, name: 'temperature', values: {}, ...caseWarnings(everywhere) },
    {
      at: { variable: 'u' },
      name: 'wind',
      values: {},
      ...caseWarnings([...everywhere, caution('few', 'Few rows are paired. Add the analysis.')]),
    },
  ],
  answer: {
    text: 'Lower σ_o for temperature: that cuts the analysis error by 12%.',
    next: {
      label: 'Add a spatial section',
      reason: 'It would test the advice.',
      fields: { spatial: { binWidth: 20, edges: [1, 2] } },
    },
  },
  headline: [
    { label: 'Diagnosed σ_o', value: 0.8123, unit: 'K', interval: [0.75, 0.9] },
    { label: 'Rows', value: 12000 },
  ],
  method: { steps: ['Take γ.'], sources: ['A paper.'], symbols: { γ: 'The "ratio"', κ: 'Unused' } },
  findings: ['One.', 'Two.', 'Three.', 'Four.'].map((text) => ({ text })),
  figures: [figure('a', { minor: true }), ...[...'bcdef'].map((id) => figure(id, { note: `Note ${id}.` }))],
  tables: [
    {
      id: 'errors',
      title: 'Errors',
      columns: [{ label: 'Type' }, { label: 'σ_o', unit: 'K' }, { label: 'Rows' }, { label: 'Reason' }],
      rows: [
        [
          'temperature',
          0.8123,
          12000,
          'A reason that is far too long for any line of a narrow terminal. '.repeat(2).trim(),
        ],
      ],
    },
    {
      id: 'read',
      title: 'What was read',
      columns: [{ label: 'Role' }, { label: 'Column' }],
      rows: [['omb', 'T_a']],
    },
  ],
  exports: [],
};

/** Asks which of a file's columns hold the departures. */
import * as vscode from 'vscode';
import type { ColumnSample } from '../data/observations/column-samples';
import type { Columns } from '../kinds/shared/guess-columns';
import { shorten } from '../numerics/wording';

const SHOWN_VALUES = 4;

interface Step {
  role: keyof Columns;
  holds: string;
  optional?: boolean;
}

const WAYS: (vscode.QuickPickItem & { steps: Step[] })[] = [
  {
    label: 'Observed and model values',
    detail: 'O−B is then the observation less the background.',
    steps: [
      { role: 'observation', holds: 'the observed value' },
      { role: 'background', holds: "the background, the model's first guess" },
      { role: 'analysis', holds: 'the analysis', optional: true },
    ],
  },
  {
    label: 'Departures',
    detail: 'A column holds O−B, observation minus background.',
    steps: [
      { role: 'omb', holds: 'O−B' },
      { role: 'oma', holds: 'O−A', optional: true },
    ],
  },
];

/** A quick pick draws $(name) as an icon, and the file's text must stay text. */
const plain = (text: string) => text.replaceAll('$(', '$\u200b(');

const itemOf = ({ name, values }: ColumnSample) => ({
  label: plain(name),
  description: plain(
    values
      .slice(0, SHOWN_VALUES)
      .map((value) => shorten(value, 20) || '–')
      .join(',  '),
  ),
  name,
});

/** Undefined if the user leaves. */
export async function pickColumns(file: string, samples: ColumnSample[]): Promise<Columns | undefined> {
  const numeric = samples.filter((sample) => sample.numeric);
  const options = { title: `Columns of ${plain(file)}`, ignoreFocusOut: true };
  const way = await vscode.window.showQuickPick(numeric.length > 1 ? WAYS : WAYS.slice(1), {
    ...options,
    placeHolder: 'The names do not tell where the departures are. What does the file hold?',
  });
  if (!way) return undefined;
  const columns: Columns = {};
  for (const [i, { role, holds, optional }] of way.steps.entries()) {
    const free = numeric.filter(({ name }) => !Object.values(columns).includes(name)).map(itemOf);
    if (free.length === 0) break;
    const none = { label: '$(circle-slash) None', description: 'The file does not have it', name: undefined };
    const picked = await vscode.window.showQuickPick(optional ? [none, ...free] : free, {
      ...options,
      title: `${options.title} (${i + 1}/${way.steps.length})`,
      placeHolder: `Which column holds ${holds}?`,
    });
    if (!picked) return undefined;
    if (picked.name !== undefined) columns[role] = picked.name;
  }
  return columns;
}

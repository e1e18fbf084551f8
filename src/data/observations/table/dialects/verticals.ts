/** One column that holds channels in some rows, and levels of several kinds in others. */
import { formatCount } from '../../../../numerics/wording';
import { note } from '../../../warning';
import { LabelColumn } from '../../columns';
import type { Vertical } from '../../observations';
import { HEIGHT, MODEL_LEVEL, PRESSURE } from '../../vertical';
import type { Unfinished } from './dialect';

/** What a row's vertical value is; undefined if it is neither a level nor a channel. */
export type VerticalKind = Vertical | 'channel' | undefined;

/** It does not depend on counts, so that the files of one run agree. */
const PREFERRED = [PRESSURE, HEIGHT, MODEL_LEVEL];
const rankOf = (kind: Vertical) => (PREFERRED.includes(kind) ? PREFERRED.indexOf(kind) : PREFERRED.length);

/** One column cannot hold both pascals and metres, so only one kind of level is kept. */
export function setVerticals(
  data: Unfinished,
  values: Float64Array,
  kindOf: (row: number) => VerticalKind,
  source: string,
): void {
  const counts = new Map<VerticalKind, { rows: number }>();
  values.forEach((value, row) => {
    const kind = Number.isNaN(value) ? undefined : kindOf(row);
    const count = counts.get(kind);
    if (count) count.rows++;
    else counts.set(kind, { rows: 1 });
  });
  if (counts.has('channel') && !data.labels.channel) {
    const channels = new LabelColumn();
    values.forEach((value, row) =>
      channels.push(kindOf(row) === 'channel' && !Number.isNaN(value) ? value : undefined),
    );
    data.labels.channel = channels.finish();
    data.origins.channel = { source };
  }
  const [kept, ...others] = [...counts.keys()]
    .filter((kind) => typeof kind === 'object')
    .sort((a, b) => rankOf(a) - rankOf(b) || a.label.localeCompare(b.label, 'en'));
  if (!kept || data.numbers.level) return;
  data.numbers.level = values.map((value, row) => (kindOf(row) === kept ? value : NaN));
  data.level = kept;
  data.origins.level = { source, unit: kept.unit };
  for (const other of others) {
    const rows = formatCount(counts.get(other)?.rows ?? 0, 'row');
    const text = `Levels are by ${kept.label.toLowerCase()}, so there is none for the ${rows} placed by ${other.label.toLowerCase()}.`;
    data.warnings.push(note('mixed-verticals', text, other.label));
  }
}

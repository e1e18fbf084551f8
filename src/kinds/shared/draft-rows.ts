import { greatest } from 'd3-array';
import { splitRows } from '../../observations/groups';
import type { Json } from '../../results/result';
import { levelChoice } from './draft-levels';
import type { Surveyed } from './observation-drafts';

const APART = ['variable', 'type', 'instrument', 'channel'] as const;

/** The commonest sort of row, for a kind that takes one at a time. */
export function chooseRows(surveyed: Surveyed[], apart: readonly (typeof APART)[number][] = APART) {
  const [{ data, used }] = surveyed;
  const roles = apart.filter(
    (role) => new Set(surveyed.flatMap((each) => each.data.labels[role]?.names ?? [])).size > 1,
  );
  const level = levelChoice(surveyed)?.entry;
  const commonest = greatest(
    splitRows(data, used, level ? [...roles, level] : roles),
    ({ rows }) => rows.length,
  );
  const filter: Record<string, Json> = {};
  const comments: Record<string, string> = {};
  commonest?.labels.forEach(({ label, range }, i) => {
    const role = roles.at(i) ?? 'level';
    if (label === null || (role === 'level' && !range && typeof label !== 'number')) return;
    filter[role] = role === 'level' ? { min: range?.[0] ?? label, max: range?.[1] ?? label } : label;
    const pooling = role === 'type' && !data.typeIsQuantity ? ' A list here pools several.' : '';
    comments[`filter.${role}`] = `The commonest: another ${role} may have other errors.${pooling}`;
  });
  return { filter, comments, rows: commonest?.rows ?? used };
}

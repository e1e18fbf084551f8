/** Places a kind's guide, and the hints that every kind has, in the text. */
import type { Node } from 'jsonc-parser';
import type { Plan } from '../engine/plan';
import { choosePoint } from '../engine/sweep/selection';
import { findNode } from '../language/document';
import { InputError, type Path } from '../language/input-error';
import { readNumber } from '../language/schema/number';
import { choicesOf, fieldsAt, isNumeric, outlineOf, type Field } from '../language/schema/outline';
import { formatCount, formatNumber } from '../numerics/wording';
import type { Coordinates } from '../results/result';
import type { Annotations, Hint, Mark } from './annotations';

/** A longer list is data, and its entries get no hints. */
const LONGEST_LIST = 50;

const endOf = ({ offset, length }: Node) => offset + length;

function* leaves(node: Node, path: Path = []): Generator<[Node, Path], void, void> {
  if (!node.children) return yield [node, path];
  for (const [index, child] of node.children.slice(0, LONGEST_LIST).entries()) {
    const [key, value] = child.type === 'property' ? (child.children ?? []) : [undefined, child];
    yield* leaves(value, [...path, key ? String(key.value) : index]);
  }
}

/** An entry of the sweep, or an end of its range, stands for the swept field. */
function fieldPath(path: Path): Path {
  return path[0] === 'sweep' ? [...String(path[1]).split('.'), ...path.slice(3)] : path;
}

function formulaValue(formula: string, forms: Field[]): string | undefined {
  const field = forms.find(isNumeric);
  if (!field || choicesOf(forms).includes(formula)) return undefined;
  try {
    const value = readNumber(formula, { unit: field.unit });
    if (Number(formula.replace(field.unit ?? '', '')) === value) return undefined;
    return `= ${formatNumber(value, 4)}${field.unit ? ` ${field.unit}` : ''}`;
  } catch (error) {
    // Text in a field that takes names as well as numbers.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function textHints({ document, kind }: Plan): Pick<Annotations, 'hints' | 'patterns'> {
  const found: Pick<Annotations, 'hints' | 'patterns'> = { hints: [], patterns: [] };
  for (const [node, path] of leaves(document.tree)) {
    if (node.type !== 'string' || path[0] === 'figures') continue;
    const [offset, text, field] = [endOf(node), String(node.value), fieldPath(path)];
    if (field.slice(-2).includes('files')) found.patterns.push({ offset, pattern: text });
    const label = formulaValue(text, fieldsAt(outlineOf(kind.schema), field));
    if (label) found.hints.push({ offset, label });
  }
  return found;
}

function sweepNotes({ document, kind, axes, points }: Plan): { marks: Mark[]; hints: Hint[] } {
  const nodes = axes.map(({ path }) => findNode(document.tree, ['sweep', path]));
  const figures = [...kind.curves]
    .sort((a, b) => Number(!a.optimum) - Number(!b.optimum))
    .map(({ id }) => id);
  const counts = axes.map(({ length }, i) => ({
    offset: endOf(nodes[i].node),
    label: formatCount(length, axes.length > 1 ? 'value' : 'case'),
  }));
  const total = {
    offset: endOf(findNode(document.tree, ['sweep']).node),
    label: formatCount(points.length, 'case'),
  };
  return {
    marks: nodes.map(({ node, key = node }, i) => ({
      path: `sweep.${axes[i].path}`,
      offset: key.offset,
      length: endOf(node) - key.offset,
      anchor: key.offset,
      figures,
    })),
    hints: axes.length > 1 ? [...counts, total] : counts,
  };
}

/** A section's plot stands by its last value, which is its number rather than the name of its shape. */
function anchorOf(node: Node, key: Node): number {
  return node.type === 'object' ? (node.children?.at(-1) ?? key).offset : key.offset;
}

export function annotate(plan: Plan, select?: Coordinates): Annotations {
  const { experiment } = plan.points[choosePoint(plan, select).point];
  const { hints, patterns } = textHints(plan);
  const sweep = sweepNotes(plan);
  const marks: Mark[] = [];
  for (const [path, guide] of Object.entries(plan.kind.guide ?? {})) {
    const { node, key, exact } = findNode(plan.document.tree, path.split('.'));
    const equation = guide.equationFor?.(experiment) ?? guide.equation;
    const inSweep = sweep.marks.find((mark) => mark.path === `sweep.${path}`);
    if (inSweep) inSweep.equation = equation;
    if (!exact || !key) continue;
    // What follows from a swept field would be said of a value that is not the written one.
    const label = inSweep ? 'swept' : guide.hint?.(experiment);
    if (label) hints.push({ offset: endOf(node), label });
    const [offset, figure] = [key.offset, guide.draw?.(experiment)];
    if (!figure && !guide.figures && !equation) continue;
    const place = { offset, length: endOf(node) - offset, anchor: anchorOf(node, key) };
    marks.push({ path, ...place, figures: guide.figures, figure, equation });
  }
  return {
    marks: [...marks, ...sweep.marks].sort((a, b) => a.offset - b.offset),
    hints: [...hints, ...sweep.hints],
    patterns,
  };
}

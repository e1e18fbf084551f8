/** Gives one figure the labels and ranges that the experiment asks for, as far as they suit it. */
import { formatAxisLabel } from '../../figures/axis-label';
import { axisValues, extentOf, isDots, type Dimension } from '../../figures/drawing/extent';
import type { Axis, Figure, HeatmapFigure, MapFigure, Sample } from '../../figures/figure';
import { InputError, KeyError, type Path } from '../../language/input-error';
import type { FigureChoice, ScaleChoice } from '../../language/schema/figures';
import { formatNumber } from '../../numerics/wording';

/** Told of each setting that is left out. */
export type Complain = (fault: InputError) => void;

interface Subject {
  figure: Figure;
  wish: ScaleChoice;
  path: Path;
  complain: Complain;
}

const ENDS = ['min', 'max'] as const;

function named<Scale extends { label: string; unit?: string }>(scale: Scale, wish: ScaleChoice): Scale {
  const { label = scale.label, unit = scale.unit } = wish;
  return { ...scale, label, unit: unit || undefined };
}

function rangeFault(axis: Axis, values: Sample[][], { figure, wish }: Subject): [string, string] | undefined {
  const ends = ENDS.flatMap((key) => wish[key] ?? []);
  const [time, log] = [axis.scale === 'time', axis.scale === 'log'];
  if (ends.some(({ date }) => date !== time)) {
    return time
      ? [`This axis of "${figure.id}" shows time.`, 'Give dates, such as "2024-01-31".']
      : [`This axis of "${figure.id}" does not show time.`, 'Give numbers.'];
  }
  if (log && ends.some(({ value }) => value <= 0))
    return [
      `This axis of "${figure.id}" has a log scale.`,
      'Give a range above 0, or add "scale": "linear".',
    ];
  const [low, high] = extentOf(values, log) ?? [-Infinity, Infinity];
  if ((wish.min?.value ?? -Infinity) < high && (wish.max?.value ?? Infinity) > low) return undefined;
  const [from, to] = [low, high].map((value) => (time ? new Date(value).toISOString() : formatNumber(value)));
  return [`This range holds nothing of "${figure.id}".`, `Its values run from ${from} to ${to}.`];
}

function ranged<Scale extends Axis>(scale: Scale, values: Sample[][], subject: Subject): Scale {
  const { wish, path, complain } = subject;
  const given = ENDS.find((key) => wish[key]);
  if (!given) return scale;
  const fault = rangeFault(scale, values, subject);
  if (fault) {
    complain(new InputError([...path, given], ...fault));
    return scale;
  }
  const [min = scale.min, max = scale.max] = ENDS.map((key) => wish[key]?.value);
  // The figure's own limit at the other end gives way.
  const crossed = min !== undefined && max !== undefined && min >= max;
  return crossed ? { ...scale, min: wish.min?.value, max: wish.max?.value } : { ...scale, min, max };
}

/** What an axis shows, if that leaves no choice of scale. */
function fixedScale(figure: Figure, dimension: Dimension): string | undefined {
  if (figure.type === 'map') return 'places';
  if (figure.type === 'bars' && dimension === 'x') return 'names';
  if (figure.type === 'heatmap' && figure.labels?.[dimension]) return 'names';
  return (figure[dimension] as Axis).scale === 'time' ? 'time' : undefined;
}

function restyleAxis(dimension: Dimension, subject: Subject): Axis {
  const { figure, wish, path, complain } = subject;
  const axis: Axis = named(figure[dimension], wish);
  if (wish.label !== undefined || wish.unit !== undefined) axis.measures = formatAxisLabel(figure[dimension]);
  const shows = fixedScale(figure, dimension);
  const barred = shows === 'names' ? [...ENDS, 'scale', 'reversed'] : shows ? ['scale'] : [];
  for (const key of barred.filter((each) => wish[each as keyof ScaleChoice] !== undefined)) {
    const cause = `This axis of "${figure.id}" shows ${shows}, and takes no "${key}".`;
    complain(new KeyError([...path, key], cause, 'Remove it.'));
  }
  if (shows === 'names') return axis;
  const values = axisValues(figure, dimension);
  let scale = shows ? axis.scale : (wish.scale ?? axis.scale);
  if (scale !== axis.scale && scale === 'log' && !extentOf(values, true)) {
    const cause = `This axis of "${figure.id}" has no value above 0 for a log scale.`;
    complain(new InputError([...path, 'scale'], cause, 'Remove it.'));
    scale = axis.scale;
  }
  return ranged({ ...axis, scale, reversed: wish.reversed ?? axis.reversed }, values, subject);
}

function restyleColour(figure: HeatmapFigure | MapFigure, subject: Subject) {
  const { wish, path, complain } = subject;
  const colour = named(figure.colour, wish);
  const points = figure.type === 'map' ? figure.points?.values : undefined;
  if (colour.scheme === 'sequential')
    return ranged(colour, [...(figure.cells?.values ?? []), points ?? []], subject);
  if (!wish.min && !wish.max) return colour;
  const reach = wish.max?.value ?? -(wish.min?.value ?? 0);
  if (reach > 0 && (wish.min?.value ?? -reach) === -reach)
    return ranged({ ...colour, min: -reach, max: reach }, [], subject);
  const cause = `The colours of "${figure.id}" are centred on 0.`;
  complain(new InputError([...path, wish.min ? 'min' : 'max'], cause, 'Give only a "max" above 0.'));
  return colour;
}

export function restyle(figure: Figure, choice: FigureChoice, complain: Complain): Figure {
  const { title = figure.title, caption = figure.caption } = choice;
  const styled = { ...figure, title, caption: caption || undefined, minor: undefined };
  const subject = (key: Dimension | 'colour', wish: ScaleChoice) => ({
    figure,
    wish,
    path: [...choice.path, key],
    complain,
  });
  // Dots lie on their side, and the experiment names axes as they are seen.
  const turned = isDots(figure);
  for (const key of ['x', 'y'] as const) {
    const [wish, dimension] = [choice[key], (key === 'x') === turned ? 'y' : 'x'] as const;
    if (wish) styled[dimension] = restyleAxis(dimension, subject(key, wish));
  }
  if (!choice.colour) return styled;
  if ('colour' in styled)
    return { ...styled, colour: restyleColour(styled, subject('colour', choice.colour)) };
  complain(new KeyError([...choice.path, 'colour'], `"${figure.id}" has no scale of colours.`, 'Remove it.'));
  return styled;
}

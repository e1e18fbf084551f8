/** Figures that would tell their reader nothing. */
import { extentOf, isProfile } from './drawing/extent';
import type { Band, Figure, Sample } from './figure';

/** Curves and bars whose range is under this share of their size look level, unless the axis magnifies noise. */
const NEGLIGIBLE = 1e-3;
/** A field may vary little about a large mean, as temperature does, so it must be constant to rounding. */
const ROUNDING = 1e-9;

interface Content {
  values: Sample[][];
  /** The ends of intervals, and the levels of rules. */
  context: Sample[][];
  /** It sets values against a reference, so that their being equal is news. */
  compares: boolean;
  tolerance: number;
}

const endsOf = (band?: Band) => (band ? [band.low, band.high] : []);

function contentOf(figure: Figure): Content {
  const plain = { context: [], compares: false, tolerance: ROUNDING };
  const ruled = (d: string) =>
    (('rules' in figure && figure.rules) || []).filter(({ axis }) => axis === d).map(({ value }) => value);
  switch (figure.type) {
    case 'lines': {
      const { series } = figure;
      const d = isProfile(figure) ? 'x' : 'y';
      const isReference = series.map(({ colour, hollow }) => colour === 'plain' || hollow === true);
      return {
        // Where angles are true, a level line shows a direction.
        values: series.flatMap((each) => (figure.equalAspect ? [each.x, each.y] : [each[d]])),
        context: [ruled(d), ...series.flatMap((each) => endsOf(d === 'x' ? each.xBand : each.band))],
        compares: ruled(d).length > 0 || (series.length > 1 && isReference.includes(true)),
        tolerance: NEGLIGIBLE,
      };
    }
    case 'bars': {
      const drawn = figure.series.filter(({ values }) => extentOf([values]));
      return {
        values: drawn.map(({ values }) => values),
        context: [ruled('y'), ...drawn.flatMap(({ band }) => endsOf(band))],
        compares: ruled('y').length > 0 || drawn.length > 1,
        tolerance: NEGLIGIBLE,
      };
    }
    case 'histogram': {
      // It shows where the values lie, so even counts are news and a single bin is not.
      const occupied = figure.series.map(({ counts }) =>
        counts.map((count, i) => (count > 0 ? i + 1 : null)),
      );
      return { ...plain, values: occupied };
    }
    case 'heatmap':
      return { ...plain, values: figure.cells.values };
    case 'map': {
      const { cells, points } = figure;
      const coloured = [...(cells?.values ?? []), ...(points?.values ? [points.values] : [])];
      // Plain dots show where they are.
      return { ...plain, values: coloured.length > 0 ? coloured : [points?.x.map((_, i) => i + 1) ?? []] };
    }
  }
}

/** Whether a figure has no value, one with nothing to compare it to, or many that are alike. */
function silenceOf(figure: Figure): 'empty' | 'lone' | 'zero' | 'level' | undefined {
  const { values, context, compares, tolerance } = contentOf(figure);
  const count = values.reduce((sum, list) => sum + list.filter((value) => value !== null).length, 0);
  if (count === 0) return 'empty';
  if (count === 1 && !compares) return 'lone';
  const [low, high] = extentOf([...values, ...context]) ?? [0, 0];
  const size = Math.max(-low, high);
  if (size === 0) return 'zero';
  return !compares && high - low <= tolerance * size ? 'level' : undefined;
}

export const saysNothing = (figure: Figure): boolean => silenceOf(figure) !== undefined;

/** The ids of the first figure of the case in detail, and of the sweep. */
interface Subjects {
  detail?: string;
  sweep?: string;
}

/**
 * The figures that say something, or else the first that has a value. A subject stays when it goes level: that is then
 * the answer, and a slider that passes through it must not change the page.
 */
export function tellingFigures(figures: Figure[], { detail, sweep }: Subjects = {}): Figure[] {
  const silences = figures.map(silenceOf);
  const kept = figures.filter(({ id }, i) => {
    if (silences[i] === 'level') return id === detail || id === sweep;
    return silences[i] === 'zero' ? id === detail : !silences[i];
  });
  return kept.length > 0 ? kept : figures.filter((_, i) => silences[i] !== 'empty').slice(0, 1);
}

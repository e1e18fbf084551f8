import type { Figure } from '../../figures/figure';
import { correlationFunction, type Correlation } from '../../science/correlation';
import type { Equation, FieldGuide } from '../guide';

const EQUATIONS: Record<Correlation['shape'], Equation> = {
  gaussian: { text: 'ρ(r) = exp(−r²/2L²)' },
  exponential: { text: 'ρ(r) = exp(−r/L)' },
  soar: { text: 'ρ(r) = (1 + r/L) exp(−r/L)', source: 'Liu & Rabier (6)' },
  'damped-cosine': { text: 'ρ(r) = (cos br + sin(br)/(Lb)) exp(−r/L)', source: 'Liu & Rabier (2)' },
};

const POINTS = 121;

/** A round reach that holds still while the length changes a little, so that the curve is seen to move. */
function reachFor(length: number): number {
  const decade = 10 ** Math.floor(Math.log10(4 * length));
  return decade * ([2, 5].find((factor) => factor * decade >= 4 * length) ?? 10);
}

/** A function of distance, drawn to a few times its length. */
export function distanceFigure(
  title: string,
  length: number,
  [axis, label]: [string, string],
  at: (distance: number) => number,
): Figure {
  const reach = reachFor(length);
  const x = Array.from({ length: POINTS }, (_, i) => (reach * i) / (POINTS - 1));
  return {
    type: 'lines',
    id: title,
    title,
    x: { label: 'Distance', unit: 'km' },
    y: { label: axis },
    series: [{ label, x, y: x.map(at) }],
  };
}

/** @param peer A correlation that is drawn to the same scale, so that the two compare. */
export function correlationGuide<Experiment>(
  title: string,
  pick: (experiment: Experiment) => Correlation | undefined,
  peer?: (experiment: Experiment) => Correlation | undefined,
): FieldGuide<Experiment> {
  return {
    equationFor(experiment) {
      const model = pick(experiment);
      return model && EQUATIONS[model.shape];
    },
    draw(experiment) {
      const model = pick(experiment);
      if (!model?.length) return undefined;
      const length = Math.max(model.length, peer?.(experiment)?.length ?? 0);
      return distanceFigure(title, length, ['Correlation', 'ρ(r)'], correlationFunction(model));
    },
  };
}

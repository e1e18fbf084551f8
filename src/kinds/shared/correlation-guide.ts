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
      const reach = reachFor(Math.max(model.length, peer?.(experiment)?.length ?? 0));
      const x = Array.from({ length: POINTS }, (_, i) => (reach * i) / (POINTS - 1));
      return {
        type: 'lines',
        id: title,
        title,
        x: { label: 'Distance', unit: 'km' },
        y: { label: 'Correlation' },
        series: [{ label: 'ρ(r)', x, y: x.map(correlationFunction(model)) }],
      };
    },
  };
}

/** The answer of an experiment that asks for a matrix. */
import { greatest } from 'd3-array';
import { diagonal } from '../../../../numerics/matrix';
import { formatCount, formatNumber } from '../../../../numerics/wording';
import type { Answer, GroupLine, Headline } from '../../../../results/result';
import type { Group } from '../../compute';
import { FEWEST_TO_JUDGE } from '../../compute/conditions';
import type { ProfileMatrix } from '../../compute/matrix';
import { shareOf } from './several';

const MOST_LINES = 50;

/** The correlation that is furthest from 0, of the entries that have enough profiles. */
function strongestOf({ estimate: { matrix }, pairs }: ProfileMatrix) {
  const [sigma, n] = [diagonal(matrix).map(Math.sqrt), matrix.cols];
  let best: { value: number; profiles: number } | undefined;
  for (let i = 0; i < n; i++)
    for (let j = 0; j < i; j++) {
      const [value, profiles] = [matrix.data[i * n + j] / (sigma[i] * sigma[j]), pairs.data[i * n + j]];
      if (
        profiles >= FEWEST_TO_JUDGE &&
        Number.isFinite(value) &&
        !(Math.abs(value) <= Math.abs(best?.value ?? NaN))
      )
        best = { value, profiles };
    }
  return best;
}

/** Chance alone takes the largest of so many correlations about this far from 0. */
const noiseOf = ({ labels: { length } }: ProfileMatrix, profiles: number) =>
  Math.sqrt((2 * Math.log(length * (length - 1)) + 6) / profiles);

/** @param where The groups, if there are several; the matrix is then that with the strongest correlation. */
function sentenceOf(matrix: ProfileMatrix, where: string): Answer {
  const strongest = strongestOf(matrix);
  const { across } = matrix.options;
  const labels = where ? `${across}s` : formatCount(matrix.labels.length, across);
  if (!strongest)
    return {
      text: `No correlation between the ${labels} can be judged: that takes ${FEWEST_TO_JUDGE} profiles that have both of a pair, and a positive variance in each.`,
      tone: 'caution',
    };
  const size = formatNumber(strongest.value, 2);
  if (!matrix.desroziers)
    return {
      text: `Departures of the ${labels}${where} correlate by up to ${size}, but without an analysis that mixes observation and background error.`,
    };
  if (Math.abs(strongest.value) > 1)
    return {
      text: `The diagnosed errors of the ${labels}${where} correlate by up to ${size}, which is impossible: the sample is small, or the analysis is far from optimal.`,
      tone: 'caution',
    };
  return {
    text:
      Math.abs(strongest.value) < noiseOf(matrix, strongest.profiles)
        ? `Errors of the ${labels}${where} are diagnosed to correlate by no more than chance would give (up to ${size}), if the background error is right.`
        : `Errors of the ${labels}${where} are diagnosed to correlate by up to ${size}, if the background error is right: a wrong one invents correlations.`,
  };
}

export function matrixHeadline(matrix: ProfileMatrix): Headline[] {
  const strongest = strongestOf(matrix);
  const { conditionNumber } = matrix.final;
  const mended = matrix.reconditioned && matrix.reconditioned !== matrix.estimate.matrix;
  return [
    ...(strongest ? [{ label: 'Strongest correlation', value: strongest.value }] : []),
    ...(strongest && conditionNumber
      ? [{ label: `Condition number${mended ? ', reconditioned' : ''}`, value: conditionNumber }]
      : []),
    {
      label: 'Fewest profiles an entry',
      value: matrix.pairs.data.reduce((least, count) => Math.min(least, count)),
    },
  ];
}

function stateOf(matrix: ProfileMatrix): Pick<GroupLine, 'verdict' | 'reason' | 'tone'> {
  if (!strongestOf(matrix))
    return { verdict: 'Too few profiles', reason: `An entry takes ${FEWEST_TO_JUDGE}.` };
  if (!matrix.desroziers)
    return {
      verdict: 'O−B only',
      reason: 'Without O−A the matrix holds background error too, and is not R.',
    };
  const { conditionNumber } = matrix.final;
  return conditionNumber
    ? {
        verdict: 'Invertible',
        reason: `It is positive definite, with a condition number of ${formatNumber(conditionNumber)}. No use of it was tested.`,
      }
    : { verdict: 'Not usable', reason: 'It is not positive definite.', tone: 'caution' };
}

/** Undefined if no group has a matrix of two labels or more. */
export function matrixAnswer(live: Group[], all: Group[]): Answer | undefined {
  const having = live.flatMap((group) => {
    const { matrix } = group;
    return matrix && matrix.labels.length > 1
      ? [{ group, matrix, strongest: strongestOf(matrix)?.value }]
      : [];
  });
  const size = ({ strongest }: (typeof having)[number]) =>
    strongest === undefined ? -1 : Math.abs(strongest);
  const leading = greatest(having, size);
  if (!leading || live.length === 1) return leading && sentenceOf(leading.matrix, '');
  const lines = having
    .sort((a, b) => size(b) - size(a))
    .slice(0, MOST_LINES)
    .map(({ group, matrix, strongest }) => ({
      case: all.indexOf(group),
      name: group.brief,
      cells: [
        formatNumber(group.counts.used),
        String(matrix.labels.length),
        strongest === undefined ? '' : formatNumber(strongest, 2),
      ],
      ...stateOf(matrix),
    }));
  const columns = ['Rows', 'Size', 'Strongest correlation'];
  return {
    ...sentenceOf(leading.matrix, ` in ${shareOf(having.length, live.length)}`),
    groups: { columns, lines, count: live.length },
  };
}

/** The trial of other values of σ_o, and every group's verdict. */
import { COLOURS } from '../../../figures/colours';
import type { Figure, Series } from '../../../figures/figure';
import { formatNumber } from '../../../numerics/wording';
import type { Cell, Table } from '../../../results/result';
import { FACTORS } from '../../../science/advice/error-curve';
import type { Outcome } from '../../../science/advice/trial';
import { LIU } from '../../shared/papers';
import { verdictOf } from '../findings/answer/several';
import { commonUnit, liveGroups } from '../findings/answer/standing';
import type { Diagnosis, Group } from '../compute';

/** Higher errors are off the top, so that the minimum can be seen. In percent. */
const HIGHEST = 40;

const percent = (ratio: number) => 100 * (ratio - 1);

function labelOf({ owner, even }: Outcome, doubt: string, uneven: boolean): string {
  const whose = `If ${doubt} is ${owner === 'background' ? 'background' : 'observation'} error`;
  return uneven ? `${whose}, and σ_o is truly ${even ? 'even' : 'uneven'}` : whose;
}

export function trialFigure({ advice, factor, unit }: Group): Figure[] {
  if (advice.verdict === 'untested') return [];
  const { trial, assigned } = advice;
  const [first] = trial.outcomes;
  const alike = trial.outcomes.every(({ expected }) =>
    expected.every((value, f) => Math.abs(value - first.expected[f]) < 0.03),
  );
  const doubt = trial.short ? 'the short scale' : 'the bias';
  const series = (alike ? [first] : trial.outcomes).map((outcome): Series => ({
    label: alike ? 'Expected' : labelOf(outcome, doubt, trial.outcomes.length > 2),
    x: FACTORS.map((each) => each * assigned),
    y: Array.from(outcome.expected, percent),
    band: {
      low: Array.from(outcome.expected, percent),
      high: Array.from(outcome.expected, (value, f) => percent(value + outcome.error[f])),
    },
    colour: alike
      ? COLOURS.analysis
      : outcome.owner === 'observations'
        ? COLOURS.observation
        : COLOURS.background,
    dash: outcome.even ? 'solid' : 'dashed',
  }));
  const drawn = trial.outcomes.flatMap(({ expected }) => Array.from(expected, percent));
  const diagnosed =
    factor &&
    factor.value >= FACTORS[0] &&
    factor.value <= FACTORS[FACTORS.length - 1] &&
    Math.abs(Math.log(factor.value)) > 0.1;
  return [
    {
      type: 'lines',
      id: 'trial',
      title: 'What another σ_o would do to the analysis',
      caption:
        'Below zero the analysis is better than today. B stays as it is. The shading shows how much worse a curve may be, by about one standard error.',
      note: `Today's error follows ${LIU.cite('eq. 21')}`,
      fields: ['spatial'],
      x: { label: 'Assigned σ_o', unit, scale: 'log' },
      y: {
        label: 'Change of the analysis error',
        unit: '%',
        min: Math.floor(Math.min(...drawn) - 3),
        max: Math.min(HIGHEST, Math.ceil(Math.max(...drawn) + 1)),
      },
      series,
      rules: [
        { axis: 'y', value: 0, label: '' },
        { axis: 'x', value: assigned, label: 'Today' },
        ...(diagnosed ? [{ axis: 'x' as const, value: factor.value * assigned, label: 'Diagnosed' }] : []),
      ],
      markers:
        advice.verdict === 'change'
          ? [
              {
                x: advice.sigmaO,
                y: -100 * advice.gain,
                label: `Advised: ${formatNumber(advice.sigmaO, 2)}`,
              },
            ]
          : [],
    },
  ];
}

/** Only where there are several groups, and pairs were asked for. The answer has room for fewer, and for no reasons. */
export function verdictTable(diagnosis: Diagnosis): Table[] {
  const { groups, experiment } = diagnosis;
  const live = liveGroups(diagnosis);
  if (!experiment.spatial || live.length < 2 || live.every(({ pairedCount }) => pairedCount === 0)) return [];
  const unit = commonUnit(live);
  const mixed = !unit && live.some((group) => group.unit);
  const rows = live.map((group) => {
    const change = group.advice.verdict === 'change' ? group.advice : undefined;
    const { verdict, reason = '' } = verdictOf(group);
    const numbers = [group.assignedO ?? null, change?.sigmaO ?? null, change ? 100 * change.gain : null];
    return [group.name, verdict, ...(mixed ? [group.unit ?? ''] : []), ...numbers, reason];
  });
  const columns = [
    { label: 'Group' },
    { label: 'Verdict' },
    ...(mixed ? [{ label: 'Unit' }] : []),
    { label: 'Assigned σ_o', unit },
    { label: 'Advised σ_o', unit },
    { label: 'Gain', unit: '%' },
    { label: 'Reason' },
  ];
  const cases = [...groups.keys()].filter((i) => groups[i].counts.used > 0);
  return [{ id: 'verdicts', title: 'Verdicts', columns, rows, cases }];
}

export const ADVICE_COLUMNS = ['verdict', 'advisedSigmaO', 'advisedFactor', 'gain'];

export const adviceCells = ({ advice }: Group): Cell[] =>
  advice.verdict === 'change'
    ? [advice.verdict, advice.sigmaO, advice.factor, advice.gain]
    : [advice.verdict, null, null, null];

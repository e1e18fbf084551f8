/** What the intervals allow for and what they cannot, and what lasts at a station from cycle to cycle. */
import { caution, warningsAmong, type Warning } from '../../../data/warning';
import { formatList, formatNumber, formatPercent } from '../../../numerics/wording';
import { conventionsOf } from '../../../observations/conventions';
import type { Finding } from '../../../results/result';
import { FEWEST_BLOCKS } from '../../../science/departures/intervals';
import { FEWEST_STATIONS, SHORTEST_RECORD } from '../../../science/departures/persistence';
import { FEWEST_EFFECTIVE } from '../../../science/series-interval';
import type { Diagnosis, Group } from '../compute';
import type { GroupStatistics } from '../compute/statistics';

/** Less than these is not worth a sentence. */
const NOTABLE = { bias: 0.1, correlation: 0.2, loss: 0.05 };

const DOUBTS = {
  fewCycles: `there are fewer than ${FEWEST_BLOCKS} blocks of cycles, too few to allow for errors that a cycle's rows share`,
  shortRecord: 'the record is short beside the time that its errors last',
  shortMeans: `a station's mean rests on fewer than ${SHORTEST_RECORD} cycles, and may take slow error with it`,
  noStations:
    'the rows do not say which station or platform they are from, so biases of those are not allowed for',
  shuffled: 'the files are not listed in order of time, which hides how long shared errors last',
  fewStations: `there are fewer than ${FEWEST_STATIONS} stations, so others may have other biases`,
};

/** Why the intervals may be too narrow. */
export function intervalDoubts({
  desroziers,
  persistence,
  stationsKnown,
}: GroupStatistics): (keyof typeof DOUBTS)[] {
  if (!desroziers?.varianceO.interval) return [];
  const { blocks, clusters, varianceO, lessStationMeans } = desroziers;
  const slow = persistence && persistence.correlation > 0 && persistence.unresolved;
  const short = slow || (varianceO.effectiveBlocks ?? Infinity) < FEWEST_EFFECTIVE;
  return [
    blocks === 0 && ('fewCycles' as const),
    blocks > 0 && short && ('shortRecord' as const),
    lessStationMeans && !short && (persistence?.span ?? 0) < SHORTEST_RECORD && ('shortMeans' as const),
    blocks > 0 && !stationsKnown && ('noStations' as const),
    stationsKnown && clusters === 0 && ('fewStations' as const),
  ].filter((doubt) => typeof doubt === 'string');
}

/** Blocks follow the order of the files that are cycles. They may run either way, and jump now and then. */
function filesAreShuffled({ inventory }: Diagnosis): boolean {
  const cycles = new Set(conventionsOf(inventory.traits).cycleOf.values());
  const times = [...cycles].flatMap(({ time, period }) => time ?? period?.[0] ?? []);
  const back = times.filter((time, i) => i > 0 && time < times[i - 1]).length;
  return Math.min(back, times.length - 1 - back) > times.length / 5;
}

function methodFinding(group: Group, diagnosis: Diagnosis): Finding | undefined {
  const { desroziers, stationsKnown } = group;
  if (!desroziers?.varianceO.interval) return undefined;
  const allowed = [
    ...(desroziers.blocks > 0 ? ['correlation within a cycle', 'correlation in time'] : []),
    ...(desroziers.clusters > 0 && stationsKnown ? ['station biases'] : []),
  ];
  const doubts = intervalDoubts(group);
  if (desroziers.blocks > 0 && filesAreShuffled(diagnosis)) doubts.push('shuffled');
  const causes = doubts.map((doubt) => DOUBTS[doubt]).join('; and ');
  const sentences = [
    allowed.length > 0 && `Intervals allow for ${formatList(allowed)}.`,
    causes && `${allowed.length > 0 ? 'They' : 'Intervals'} may be too narrow: ${causes}.`,
  ];
  // A satellite has no stations, and nothing is wrong with that.
  const grave = doubts.some((doubt) => doubt !== 'noStations');
  return { text: sentences.filter(Boolean).join(' '), tone: grave ? 'caution' : undefined };
}

function biasFinding({ persistence }: Group, { experiment, inventory }: Diagnosis): Finding | undefined {
  if (!persistence?.bias?.significant || persistence.bias.share < NOTABLE.bias) return undefined;
  const what = persistence.unresolved
    ? 'Station bias, or error too slow to tell from it, is'
    : 'Station bias is';
  const start = `${what} about ${formatPercent(persistence.bias.share)} of the variance of O−B`;
  if (experiment.removeMean === 'station') return { text: `${start}, and has been removed.` };
  const how = inventory.roles.includes('station') ? '' : 'with a column that names the stations, ';
  return {
    text: `${start}. Unless neighbours share it, it counts as observation error; ${how}"removeMean": "station" leaves it out.`,
  };
}

function lastingFinding({ persistence }: Group): Finding | undefined {
  if (!persistence?.certain || persistence.correlation < NOTABLE.correlation) return undefined;
  return {
    text: `Errors last: apart from station bias, a station's O−B has a correlation of about ${formatNumber(persistence.correlation, 2)} with that of its next cycle.`,
  };
}

export function intervalFindings(group: Group, diagnosis: Diagnosis): (Finding | undefined)[] {
  return [biasFinding(group, diagnosis), lastingFinding(group), methodFinding(group, diagnosis)];
}

export function intervalWarnings(group: Group): Warning[] {
  const { desroziers, persistence } = group;
  if (!desroziers || !persistence?.certain) return [];
  const { value, lost = 0 } = desroziers.varianceO;
  const share = desroziers.lessStationMeans && value > 0 ? lost / (value + lost) : 0;
  return warningsAmong(
    intervalDoubts(group).includes('shortRecord') &&
      caution(
        'short-record',
        'The intervals may be too narrow, because the record is short. Its errors last for much of it. More cycles would help.',
      ),
    share > NOTABLE.loss &&
      caution(
        'station-means-take-error',
        `Removing each station's mean also took ${persistence.unresolved ? 'perhaps' : 'about'} ${formatPercent(share)} of σ_o². Errors last from cycle to cycle, and a mean takes those too. The estimate is too small by that much; its interval reaches higher to allow for it.`,
      ),
  );
}

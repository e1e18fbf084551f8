import { alarm, caution, note, warningsAmong, type Warning } from '../../../data/warning';
import { formatCount, formatNumber } from '../../../numerics/wording';
import { isWhite } from '../../../science/network/covariances';
import { INFLATIONS } from '../../../science/network/modes';
import type { Outcome } from '../compute';
import { MOST_PLACES } from '../compute/places';
import { comparesPart, describePart } from './words';

/** Real networks have a few stations that share their rounded coordinates. */
const USUAL_REPEATS = 0.05;

const ANOTHER_PART = 'Another "seed" takes another part, and "filter.box" one of your choice.';

function placeWarnings({ network, experiment }: Outcome): Warning[] {
  const { available, analysed, compared, repeats, levels: [low, high] = [0, 0] } = network;
  const levels = `The rows lie at levels from ${formatNumber(low)} to ${formatNumber(high)}`;
  return warningsAmong(
    available > analysed.count &&
      caution(
        'part-of-network',
        `Only ${formatNumber(analysed.count)} of the cycle's ${formatNumber(available)} places are analysed. The limit is ${MOST_PLACES}, so every result is for ${describePart(analysed)}. ${ANOTHER_PART}`,
      ),
    comparesPart(network) &&
      note(
        'part-compared',
        `The remedies are compared and mapped on a part of the network. It is ${describePart(compared)}. The analysis as written has all ${formatNumber(analysed.count)}. ${ANOTHER_PART}`,
      ),
    repeats.atOtherLevels &&
      (experiment.filter?.level === undefined ? alarm : caution)(
        'mixed-levels',
        `${levels}, and some places have several. The analysis has no vertical, so it takes them for repeated observations of one value. Choose one level with "filter.level".`,
      ),
    !repeats.atOtherLevels &&
      high > low &&
      experiment.filter?.level === undefined &&
      caution(
        'mixed-levels',
        `${levels}, and are analysed as if on one. Unless those are the heights of the ground, choose a layer with "filter.level".`,
      ),
    !repeats.atOtherLevels &&
      repeats.count > USUAL_REPEATS * analysed.count &&
      caution(
        'repeated-places',
        `${formatCount(repeats.count, 'row lies', 'rows lie')} at the place of an earlier row. Each counts as a place, and has its own white error. If they are copies of one report, or reports of other times, the analysis gains more from them here than a real one would.`,
      ),
  );
}

function analysisWarnings({ stated, assumed }: Outcome): Warning[] {
  const { best, singular, desroziersVariance } = stated;
  return warningsAmong(
    singular &&
      caution(
        'singular-covariance',
        'The assumed B + R is singular at these places, so the errors may depend on rounding. The gain uses its pseudo-inverse. Give the assumed R a white term above 0.',
      ),
    best.atEnd &&
      caution(
        'inflation-at-end',
        `The best inflation, ${formatNumber(best.inflation ?? 1)}, lies at the end of the search. That runs from ${INFLATIONS.least} to ${INFLATIONS.most}, so a better one may lie beyond.`,
      ),
    best.inflation === undefined &&
      note(
        'inflation-no-effect',
        'No inflation is best: with these assumed errors it does not change the analysis.',
      ),
    desroziersVariance < 0 &&
      caution(
        'negative-variance',
        `The Desroziers diagnostic would give a negative variance, ${formatNumber(desroziersVariance)}, and so no σ_o.`,
      ),
    stated.method === 'superob' &&
      !isWhite(assumed.observations) &&
      note(
        'superob-white',
        'Superobs do not use the correlation in the assumed R. Each is given a white error with the assumed total variance.',
      ),
  );
}

export const warningsOf = (outcome: Outcome): Warning[] => [
  ...outcome.network.warnings,
  ...placeWarnings(outcome),
  ...analysisWarnings(outcome),
];

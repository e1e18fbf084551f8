/** Whether the system's B is far from what the departures show, and what mending it would gain. */
import { diagonal } from '../../numerics/matrix';
import { sum } from '../../numerics/vectors';
import type { Scales } from '../spatial/scales';
import { covariancesAt } from './knots';
import type { Share } from './patches';
import { errorWith, OWNERS, truthsAt, variancesOf, type Owner } from './readings';
import type { SystemBackground } from './system-background';
import { extentOf, type Extent } from './terms';

export interface BackgroundCheck {
  system: Extent;
  /** By whose error the short scale is. */
  found: Record<Owner, Extent>;
  /** In what the system's B lies far outside both readings. */
  unlike: (keyof Extent)[];
  /** The fall in rms error from the fitted B with a diagonal R, beyond what any σ_o gives, under the less hopeful reading. */
  gain: number;
}

/** Beyond this ratio, two sizes of B are said to differ. */
const UNLIKE = 1.35;
const MOST_PATCHES = 3;
/** A diagonal R makes up for a shared error by counting it more than once. These are the further times that are tried. */
const COUNTED_AGAIN = [0, 1.5, 5];

/** @param factors The best multiple of σ_o under each reading, with the system's B. */
export function checkBackground(
  shares: Share[],
  { terms: system, scale }: SystemBackground,
  fit: Scales,
  factors: Record<Owner, number>,
): BackgroundCheck | undefined {
  const { short, long } = fit;
  if (!long) return undefined;
  const errors = shares.slice(0, MOST_PATCHES).map((share) => {
    const covariances = covariancesAt(share.places, scale);
    const [assumed, truths] = [covariances(system), truthsAt(share, covariances, fit)];
    return OWNERS.map((owner) => {
      const truth = truths[owner];
      const further =
        short && owner === 'observations' ? COUNTED_AGAIN.map((times) => times * short.variance) : [0];
      const diagonals = further.map((more) =>
        diagonal(truth.observations).map((variance) => variance + more),
      );
      // The other groups' σ_o are mended too, so that what they would gain is not put down to B.
      const tuned = [variancesOf(share, factors[owner]), ...diagonals];
      return {
        asItIs: Math.min(...tuned.map((variances) => errorWith(share, assumed, variances)(truth))),
        mended: Math.min(
          ...diagonals.map((variances) => errorWith(share, truth.background, variances)(truth)),
        ),
      };
    });
  });
  const gains = OWNERS.map(
    (_, k) =>
      1 - Math.sqrt(sum(errors.map((each) => each[k].mended)) / sum(errors.map((each) => each[k].asItIs))),
  );
  const own = extentOf(system);
  const found = { observations: extentOf([long]), background: extentOf(short ? [long, short] : [long]) };
  const unlike = (['sigma', 'halfDistance'] as const).filter((key) => {
    const ratios = OWNERS.map((owner) => own[key] / found[owner][key]);
    return Math.min(...ratios) > UNLIKE || Math.max(...ratios) < 1 / UNLIKE;
  });
  return { system: own, found, unlike, gain: Math.max(0, Math.min(...gains)) || 0 };
}

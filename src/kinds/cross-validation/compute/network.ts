/** From cycles of rows to a network of stations. */
import type { Label, Labels } from '../../../data/observations/observations';
import type { ReadContext } from '../../../data/observations/reader';
import { InputError } from '../../../language/input-error';
import { formatNumber } from '../../../numerics/wording';
import { collectCycles, type CycleRequest } from '../../../observations/collect';
import type { Cycle, CycleTime } from '../../../observations/cycles';
import { departuresOf } from '../../../observations/means';
import type { Network, SiteCycle } from '../../../science/cross-validation/network';
import { rowContext } from '../../shared/rows';
import { MOST_STATIONS } from '../schema/sizes';

export interface NetworkRequest extends Omit<CycleRequest, 'identity' | 'foldsAt'> {
  identity?: CycleRequest['identity'];
  /** The rows assign their own folds. */
  folded?: boolean;
}

/** Numbers the keys from 0, in the order met. */
function numbering<Key>() {
  const numbers = new Map<Key, number>();
  return { numbers, of: (key: Key) => numbers.get(key) ?? numbers.set(key, numbers.size).size - 1 };
}

function arrange(cycles: Cycle[], folded: boolean): Network {
  const [stations, folds] = [numbering<string>(), numbering<Label>()];
  const known = new Map<string, number>();
  const sites: { x: number; y: number; station: number }[] = [];
  /** Each station's first site, which is nearly always the one, and the last time that had each site. */
  const [firstSite, lastTime]: number[][] = [[], []];
  const siteOf = (station: number, x: number, y: number, time: number) => {
    let site = (firstSite[station] ??= sites.push({ x, y, station }) - 1);
    let repeat = 0;
    for (
      let moved = sites[site].x !== x || sites[site].y !== y;
      moved || lastTime[site] === time;
      moved = false
    ) {
      const key = `${station} ${x} ${y} ${repeat++}`;
      known.set(key, (site = known.get(key) ?? sites.push({ x, y, station }) - 1));
    }
    lastTime[site] = time;
    return site;
  };
  const times = cycles.map(({ number, places: { x, y }, rows }, t): SiteCycle => {
    if (rows.count > MOST_STATIONS) {
      const cause = `One time has ${formatNumber(rows.count)} stations, past the limit of ${formatNumber(MOST_STATIONS)}.`;
      throw new InputError(
        'data.files',
        cause,
        'Take a smaller region with filter.box, or thin the stations.',
      );
    }
    const [station, fold] = [rows.labels('station') as Labels, folded ? rows.labels('fold') : undefined];
    return {
      time: number,
      sites: station.codes.map((code, row) =>
        siteOf(stations.of(String(station.names[code])), x[row], y[row], t),
      ),
      omb: departuresOf(rows).omb,
      folds: fold?.codes.map((code) => folds.of(fold.names[code])),
    };
  });
  if (folded && folds.numbers.size < 2)
    throw new InputError('folds', 'Every row is in the same fold.', 'Give the column at least two values.');
  return {
    geographic: cycles[0].places.geographic,
    stations: [...stations.numbers.keys()],
    sites: {
      x: Float64Array.from(sites, ({ x }) => x),
      y: Float64Array.from(sites, ({ y }) => y),
      station: Int32Array.from(sites, ({ station }) => station),
    },
    times,
  };
}

export async function loadNetwork(
  { identity = 'station', folded = false, ...source }: NetworkRequest,
  context: ReadContext,
) {
  const request = { ...source, identity, foldsAt: folded ? 'folds' : undefined };
  const { cycles, ...read } = await collectCycles(request, rowContext(context));
  if (cycles.length === 0) {
    throw new InputError(
      source.filter ? 'filter' : 'data.files',
      'No row is left to analyse.',
      'Check the filter, the columns and the quality flags.',
    );
  }
  const cycleTimes = cycles.map(({ time, stated, period }): CycleTime => ({ time, stated, period }));
  return { ...read, network: arrange(cycles, folded), cycleTimes };
}

export type LoadedNetwork = Awaited<ReturnType<typeof loadNetwork>>;

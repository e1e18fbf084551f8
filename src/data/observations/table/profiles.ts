/** Profiles for a table that has no column of them. */
import { note } from '../../warning';
import type { Unfinished } from './dialects/dialect';
import { quoted } from './quoting';
import type { Wide } from './wide';

/** Gives the rows of a wide table their channel or level, and their line as a profile. */
export function setWideLabels(data: Unfinished, { across, numbers, families }: Wide): void {
  const lines = data.count / numbers.length;
  const [{ pattern }] = families.values();
  const source = `The number in ${pattern}`;
  const codes = new Int32Array(data.count).map((_, row) => Math.floor(row / lines));
  if (across === 'level' || across === 'hPa') {
    data.numbers.level = new Float64Array(codes).map((code) => numbers[code]);
    data.level =
      across === 'hPa'
        ? { label: 'Pressure', unit: across, downward: true }
        : { label: 'Level', downward: false };
    data.layered = true;
    data.origins.level = { source, unit: data.level.unit };
  } else {
    data.labels.channel = { codes, names: numbers };
    data.origins.channel = { source };
  }
  if (across === 'unmarked')
    data.warnings.push(
      note('numbered-columns', `The numbers in the names ${quoted(pattern)} are taken for channels.`),
    );
  if (data.labels.profile) return;
  const names = Array.from({ length: lines }, (_, line) => line + 1);
  data.labels.profile = { codes: codes.map((_, row) => row % lines), names };
  data.localProfiles = true;
  data.origins.profile = { source: 'Each line' };
}

/** A sounding is the levels of one station at one time. Stations that report one row at a time make none. */
export function setSoundings(data: Unfinished): void {
  const { level, time } = data.numbers;
  const { station, profile } = data.labels;
  if (profile || !level || !time || !station) return;
  const byTime = new Map<number, number[]>();
  const firstRows: number[] = [];
  const codes = new Int32Array(data.count).fill(-1);
  let [found, deep]: [number[], boolean] = [[], false];
  for (let row = 0; row < codes.length; row++) {
    if (time[row] !== time[row - 1]) byTime.set(time[row], (found = byTime.get(time[row]) ?? []));
    if (station.codes[row] < 0 || Number.isNaN(time[row] + level[row])) continue;
    codes[row] = found[station.codes[row]] ??= firstRows.push(row) - 1;
    deep ||= level[row] !== level[firstRows[codes[row]]];
  }
  if (!deep) return;
  // The time comes first, so that files of different times are seen to share no profile.
  const stamps = new Map(
    [...byTime.keys()].map((each) => [each, data.times === 'dates' ? new Date(each).toJSON() : each]),
  );
  const names = firstRows.map((row) => `${stamps.get(time[row])} ${station.names[station.codes[row]]}`);
  data.labels.profile = { codes, names };
  data.reports = 'by level';
  data.origins.profile = { source: 'The station and the time' };
}

/** Labels made from other labels. Each name is worked out once, not once a row. */
import type { Label, Labels } from '../observations';

export const labelAt = ({ codes, names }: Labels, row: number): Label | undefined => names[codes[row]];

/** Renames each label. Equal names merge, and undefined is no label. */
export function mapLabels<Name>(
  { codes, names }: { codes: ArrayLike<number>; names: Name[] },
  rename: (name: Name) => Label | undefined,
): Labels {
  const known = new Map<Label, number>();
  const merged = names.map((old) => {
    const name = rename(old);
    if (name === undefined) return -1;
    if (!known.has(name)) known.set(name, known.size);
    return known.get(name) ?? -1;
  });
  const rows = new Int32Array(codes.length);
  for (let i = 0; i < rows.length; i++) rows[i] = codes[i] < 0 ? -1 : merged[codes[i]];
  return { codes: rows, names: [...known.keys()] };
}

/** A label for each combination, from the parts that the row has: joined by a separator, or by a function. */
export function joinLabels(parts: Labels[], join: string | ((parts: Label[]) => Label)): Labels {
  const codes = new Int32Array(parts[0].codes.length);
  const names = parts.reduce<Label[][]>(
    (coarser, part) => {
      const finer: Label[][] = [];
      const found = coarser.map((): number[] => []);
      for (let i = 0; i < codes.length; i++) {
        const code = part.codes[i];
        codes[i] = found[codes[i]][code + 1] ??=
          finer.push(code < 0 ? coarser[codes[i]] : [...coarser[codes[i]], part.names[code]]) - 1;
      }
      return finer;
    },
    [[]],
  );
  return mapLabels({ codes, names }, (own) =>
    own.length < 2 ? own.at(0) : typeof join === 'string' ? own.join(join) : join(own),
  );
}

const TRUTHS = new Map(Object.entries({ true: 1, t: 1, yes: 1, y: 1, false: 0, f: 0, no: 0, n: 0 }));

/** R and pandas may have turned 1 and 0 into words. Other words are NaN. */
export const flagOf = (label: Label) => TRUTHS.get(String(label).toLowerCase()) ?? Number(label);

export function flagsOf(labels: Labels | undefined): Float64Array | undefined {
  const values = labels?.names.map(flagOf) ?? [];
  return labels && new Float64Array(labels.codes).map((code) => (code < 0 ? NaN : values[code]));
}

/** A value's dotted name as people would say it. */

const SYMBOLS: [RegExp, string][] = [
  [/\bsigma ([oba])\b/g, 'σ_$1'],
  [/\bvariance ([oba])\b/g, 'σ_$1²'],
  [/\bvar\b/g, 'variance of'],
  [/\bomb\b/g, 'O−B'],
  [/\boma\b/g, 'O−A'],
  [/\btwice j([ob])\b/g, '2J_$1'],
  [/\bdfs\b/g, 'DFS'],
  [/\bchi square\b/g, 'χ²'],
  [/\bdesroziers\b/g, 'Desroziers'],
  [/\bhollingsworth lonnberg\b/g, 'Hollingsworth-Lönnberg'],
  [/\bmenard\b/g, 'Ménard'],
  [/^count$/, 'number of rows'],
];

/** "desroziers.varianceO" is "Desroziers σ_o²", and "analysisRms.weightedFull" is "analysis rms (weighted full)". */
export function wordsFor(name: string): string {
  const [first, ...rest] = name
    .split('.')
    .map((part) =>
      SYMBOLS.reduce(
        (text, [pattern, symbol]) => text.replace(pattern, symbol),
        part.replace(/(?<=[a-z\d])(?=[A-Z])/g, ' ').toLowerCase(),
      ),
    );
  if (rest.length === 0) return first;
  const isQuantity = /\b(variance|rms|correlation|interval)\b|σ/.test(first);
  return isQuantity ? `${first} (${rest.join(', ')})` : [first, ...rest].join(' ');
}

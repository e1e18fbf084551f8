// The reference table of each kind's fields, as it stands between the markers in docs/KIND.md.
import { choicesOf, fieldsAt, formsOf, isNumeric, type Field } from '../src/language/schema/outline';
import { formatNumber } from '../src/numerics/wording';

const COMMON = ['$schema', 'version', 'kind', 'title', 'seed', 'sweep', 'figures'];
const TYPES = { array: 'list', string: 'text', boolean: 'true or false', object: 'section' };

/** Every path, with 0 standing for the entries of a list of sections. */
function pathsIn(field: Field, prefix: string[]): string[] {
  const paths = formsOf(field).flatMap((form) => [
    ...(form.items ? pathsIn(form.items, [...prefix, '0']) : []),
    ...Object.entries(form.properties ?? {}).flatMap(([key, inner]) => [
      [...prefix, key].join('.'),
      ...pathsIn(inner, [...prefix, key]),
    ]),
  ]);
  return [...new Set(paths)];
}

function describeNumber({ type, minimum, maximum, exclusiveMinimum, unit }: Field): string {
  const bounds = [
    exclusiveMinimum === undefined ? '' : `> ${exclusiveMinimum}`,
    minimum === undefined ? '' : `≥ ${formatNumber(minimum, 6)}`,
    maximum === undefined ? '' : `≤ ${formatNumber(maximum, 6)}`,
  ];
  return [type?.includes('integer') ? 'whole number' : 'number', ...bounds, unit].filter(Boolean).join(', ');
}

function row(outline: Field, path: string): string {
  const segments = path.split('.');
  const forms = fieldsAt(outline, segments);
  const plain = forms.filter((form) => form.enum === undefined && form.const === undefined);
  const types = plain.flatMap((form) =>
    isNumeric(form) ? describeNumber(form) : form.literal ? 'text or number' : (TYPES[form.type] ?? []),
  );
  const takes = [...new Set(types), ...choicesOf(forms).map((name) => `\`"${name}"\``)].join(' or ');
  const fallback = forms.find((form) => form.default !== undefined)?.default;
  const required = fieldsAt(outline, segments.slice(0, -1)).some((form) =>
    form.required?.includes(segments.at(-1)),
  );
  const shown =
    fallback === undefined || JSON.stringify(fallback) === '{}' ? '' : `\`${JSON.stringify(fallback)}\``;
  const meanings = forms.flatMap((form) => [
    form.const === undefined ? form.description : `\`${form.const}\`: ${form.description}`,
    ...(form.enumDescriptions ?? []).map((text, i) => `\`${form.enum[i]}\`: ${text}`),
  ]);
  const meaning = [...new Set(meanings)].filter(Boolean).join(' ');
  const cells = [`\`${path.replaceAll('.0.', '[].')}\``, takes, required ? 'required' : shown, meaning];
  const escape = (cell) => cell.replaceAll('|', '\\|').replace(/(?<=\w)\*/g, '\\*');
  return `| ${cells.map(escape).join(' | ')} |`;
}

export function fieldTable(outline: Field): string {
  const rows = pathsIn(outline, [])
    .filter((path) => !COMMON.includes(path.split('.')[0]))
    // A correlation's fields are the same everywhere, and stand once in experiments.md.
    .filter((path) => !/(^|\.)correlation\./.test(path))
    // So do those of observation files, in data.md.
    .filter((path) => !/(^|\.)data\.(columns\.|goodQc|delimiter|decimal|encoding|dateOrder)/.test(path))
    // Where a section may also be a list of such sections, its fields stand once.
    .filter((path, _, all) => !(path.includes('.0.') && all.includes(path.replace('.0.', '.'))))
    .map((path) => row(outline, path));
  return ['| field | takes | default | meaning |', '|---|---|---|---|', ...rows].join('\n');
}

export function withFieldTable(page: string, outline: Field): string {
  const markers = /<!-- fields -->[\s\S]*<!-- \/fields -->/;
  if (!markers.test(page)) throw new Error('The page has no <!-- fields --> markers.');
  return page.replace(markers, () => `<!-- fields -->\n${fieldTable(outline)}\n<!-- /fields -->`);
}

/** The names on which users' files and scripts depend, as a built checkout has them. */
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const sorted = (names) => [...new Set(names)].sort();

export const FIXTURES = join(import.meta.dirname, 'fixtures');
export const EXPERIMENTS = readdirSync(FIXTURES)
  .filter((file) => file.endsWith('.reperr.json'))
  .map((file) => file.replace('.reperr.json', ''));

/** Every dotted field, and `field=choice` for each of its choices. `*` is any item or any key. */
function fieldsOf(schema, path = '') {
  if (typeof schema !== 'object') return [];
  const below = (key, inner) => fieldsOf(inner, path ? `${path}.${key}` : key);
  const choices = schema.enum ?? ('const' in schema ? [schema.const] : []);
  // A sweep's suggested paths repeat the fields.
  const properties = path === 'sweep' ? {} : (schema.properties ?? {});
  return [
    ...(path ? [path] : []),
    ...choices.map((choice) => `${path}=${choice}`),
    ...Object.entries(properties).flatMap(([key, inner]) => below(key, inner)),
    ...[schema.items, schema.additionalProperties].flat().flatMap((inner) => below('*', inner)),
    ...[schema.anyOf, schema.oneOf, schema.allOf].flat().flatMap((option) => fieldsOf(option, path)),
  ];
}

function commandLineOf(print) {
  const flagsIn = (help) =>
    [...help.matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)].flatMap((found) => found.slice(1));
  const help = print('--help');
  const commands = help.split('Commands:')[1].match(/(?<=^ {2})(?!help)[\w-]+/gm);
  const flags = commands.flatMap((name) =>
    flagsIn(print(name, '--help')).map((flag) => flag && `${name} ${flag}`),
  );
  return [...commands, ...flagsIn(help), ...flags].filter(Boolean);
}

/** Lists of names, by what they name. Exports, figures and tables are those of the fixtures' experiments. */
export function surfaceOf(root) {
  const print = (...args) =>
    execFileSync(process.execPath, [join(root, 'dist/cli.js'), ...args], { cwd: FIXTURES, encoding: 'utf8' });
  const { contributes } = readJson(root, 'package.json');
  const settings = [contributes.configuration].flat().flatMap(({ properties }) => Object.keys(properties));
  const fields = readJson(root, 'dist/experiment.schema.json').allOf.map(({ then }) => [
    `fields of ${then.properties.kind.const}`,
    fieldsOf(then),
  ]);
  const ids = EXPERIMENTS.map((name) => {
    const result = JSON.parse(print('run', `${name}.reperr.json`, '--json'));
    const parts = ['exports', 'figures', 'tables'];
    return [`ids of ${name}`, parts.flatMap((part) => result[part].map(({ id }) => `${part} ${id}`))];
  });
  const lists = [
    ['editor commands', contributes.commands.map(({ command }) => command)],
    ['settings', settings],
    ['command line', commandLineOf(print)],
    ...ids,
    ...fields,
  ];
  return Object.fromEntries(lists.map(([what, names]) => [what, sorted(names)]));
}

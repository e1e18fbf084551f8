// The licence of every package that the bundles hold.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const OPENING = `Representation Error Workbench includes the software and data below, each under its own licence.
The coastlines in world-atlas are from Natural Earth, and are in the public domain.
The icons are Microsoft's Codicons, unchanged.`;

/** The folders of the packages that gave at least a byte to a bundle. */
function packagesOf(builds) {
  const used = builds.flatMap(({ metafile }) =>
    Object.values(metafile.outputs).flatMap(({ inputs }) => Object.entries(inputs)),
  );
  // A picture that a stylesheet embeds is counted among the stylesheet's bytes.
  const pictures = builds.flatMap(({ metafile }) =>
    Object.keys(metafile.inputs).filter((path) => path.endsWith('.svg')),
  );
  const paths = [
    ...used.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path),
    ...pictures,
  ];
  const folders = paths.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return [...new Set(folders)];
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) =>
    /^(licen[cs]e|notice|copying|copyrightnotice)/i.test(file),
  );
  const texts = files.sort().map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length > 0) return [`${name} ${version}`, ...texts].join('\n\n');
  // Some packages state their licence only in package.json or their README.
  if (license !== 'MIT') throw new Error(`${name} ships no text of its licence, ${license}.`);
  const terms = readFileSync('LICENSE', 'utf8')
    .replace(/^[^]*?(?=Permission is hereby)/, '')
    .trim();
  return `${name} ${version}\n\nMIT licence. Copyright (c) ${author?.name ?? author}\n\n${terms}`;
}

export function writeNotices(builds, path) {
  const notices = packagesOf(builds).map(noticeOf).sort();
  writeFileSync(path, `${[OPENING, ...notices].join(`\n\n${'-'.repeat(80)}\n`)}\n`);
}

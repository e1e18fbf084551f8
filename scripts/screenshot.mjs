// Photographs experiments in a real VS Code, with the workbench beside them.
import { InvalidArgumentError, Option, program } from 'commander';
import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { THEMES } from '../test/editor/support/editor.mjs';
import { launchEditor } from '../test/editor/support/launch.mjs';
import { main } from './lib/shell.mjs';
import { build } from './lib/project.mjs';

function parseSize(text) {
  const match = /^([1-9]\d{2,3})x([1-9]\d{2,3})$/.exec(text);
  if (!match) throw new InvalidArgumentError('Give a width and a height, such as 1440x900.');
  return { width: Number(match[1]), height: Number(match[2]) };
}

program
  .name('node scripts/screenshot.mjs')
  .argument('<experiments...>', 'experiment files, anywhere on disk')
  .requiredOption('--out <path>', 'X.png (X-NAME.png for each of several), or a folder for NAME.png')
  .addOption(new Option('--theme <theme>').choices(Object.keys(THEMES)).default('dark'))
  .option('--size <WxH>', 'of the window; the panel takes about half (default: 1440x900)', parseSize)
  .addOption(new Option('--scale <factor>', 'pixel density').choices(['1', '1.5', '2']).default('1'))
  .option('--panel-only', 'only the panel, at its whole scrolled height')
  .option('--tab <name>', 'bring this tab of the panel to the front, such as Tables')
  .option('--no-build', 'use dist/ as it stands')
  .parse();

const options = program.opts();
const files = program.args.map((file) => resolve(file));

function pictureOf(file) {
  const name = basename(file).replace(/(\.reperr)?\.json$/, '');
  if (!options.out.endsWith('.png')) return join(options.out, `${name}.png`);
  return files.length === 1 ? options.out : options.out.replace(/\.png$/, () => `-${name}.png`);
}

async function photograph(editor, file) {
  const state = await editor.openWithWorkbench(file);
  const hidden = await editor.panel.outOfSight();
  if (options.tab) await editor.panel.openTab(options.tab);
  await editor.panel.painted();
  await (options.panelOnly ? editor.panel : editor).screenshot(pictureOf(file));
  const problems = await editor.panel.locator('.problem').allInnerTexts();
  console.log(
    [`${pictureOf(file)} (${state})`, ...problems, ...hidden.map((part) => `Not in sight: ${part}`)].join(
      '\n  ',
    ),
  );
}

await main(async () => {
  const missing = files.find((file) => !existsSync(file));
  if (missing) throw new Error(`There is no file ${missing}.`);
  if (new Set(files.map(pictureOf)).size < files.length) {
    throw new Error('Two experiments have the same name. Photograph them one at a time.');
  }
  if (options.build) await build();
  const editor = await launchEditor({
    theme: options.theme,
    size: options.size,
    scale: Number(options.scale),
  });
  try {
    await editor.hideSideBar();
    for (const file of files) {
      await editor.closeAll();
      await photograph(editor, file);
    }
  } finally {
    await editor.close();
  }
});

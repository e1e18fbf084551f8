// Builds the extension and opens it on a copy of the examples.
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { cp, mkdir } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { addressOf, installExtension, settingsFile, startServer, writeSettings } from './lib/code-server.mjs';
import { build, writeVsix } from './lib/project.mjs';
import { main, ROOT, run, which } from './lib/shell.mjs';

const HOME = join(process.env.XDG_DATA_HOME || join(homedir(), '.local/share'), 'reperr');
const FOLDER = join(HOME, 'examples');
const EXAMPLE = join(FOLDER, 'smoother-truncation.reperr.json');
const NEXT_STEP = `Press F1 and run "Representation Error: Open Workbench to the Side", then change a number.
Your edits are kept in ${FOLDER}.`;

async function openDesktop(code, vsix) {
  await run(code, ['--install-extension', vsix, '--force']);
  await run(code, ['--new-window', FOLDER, EXAMPLE]);
  console.log(`\n${NEXT_STEP}`);
}

/** The address is printed too, so a machine without a browser loses nothing. */
function offerToBrowser(address) {
  const opener = process.platform === 'darwin' ? 'open' : 'xdg-open';
  const desktop = process.platform === 'darwin' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  if (!desktop || !process.stdout.isTTY) return;
  run(opener, [address], { stdio: 'ignore' }).catch(() => console.log('Open the address in a browser.'));
}

async function serve(vsix, port) {
  const profile = join(HOME, 'code-server');
  if (!existsSync(settingsFile(profile))) await writeSettings(profile);
  await installExtension(profile, vsix);
  const password = randomBytes(12).toString('hex');
  const server = await startServer(profile, { password, port });
  const address = addressOf(server.host, FOLDER, { openFile: EXAMPLE });
  console.log(`\nAddress:  ${address}\nPassword: ${password}\n\n${NEXT_STEP}\nCtrl+C stops the server.`);
  offerToBrowser(address);
  await server.exited;
  throw new Error(`code-server stopped. Its logs are in ${join(profile, 'data/logs')}.`);
}

await main(async () => {
  const options = { browser: { type: 'boolean' }, port: { type: 'string', default: '0' } };
  const { browser, port } = parseArgs({ options }).values;
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new Error('--port must be from 0 to 65535.');
  await build();
  await mkdir(HOME, { recursive: true, mode: 0o700 });
  await cp(join(ROOT, 'examples'), FOLDER, { recursive: true, force: false });
  const vsix = await writeVsix(join(HOME, 'reperr.vsix'));
  const code = browser ? undefined : which('code');
  await (code ? openDesktop(code, vsix) : serve(vsix, Number(port)));
});

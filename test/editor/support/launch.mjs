// Starts a real VS Code with the packaged extension in a fresh profile, and a browser to drive it.
import { readdirSync, rmSync } from 'node:fs';
import { mkdir, mkdtemp, realpath } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { installExtension, startServer, writeSettings } from '../../../scripts/lib/code-server.mjs';
import { ensureChromium } from '../../../scripts/lib/system.mjs';
import { writeVsix } from '../../../scripts/lib/project.mjs';
import { Editor, THEMES } from './editor.mjs';

export const TIMEOUT = 60_000;

const BROWSER_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

const PLAIN_SETTINGS = {
  'breadcrumbs.enabled': false,
  'editor.minimap.enabled': false,
  'editor.cursorBlinking': 'solid',
  'git.enabled': false,
  'workbench.editor.enablePreview': false,
  'workbench.reduceMotion': 'on',
  'workbench.tips.enabled': false,
};

export async function launchBrowser() {
  return chromium.launch({ executablePath: await ensureChromium(), args: BROWSER_FLAGS });
}

async function serve(profile, settings, vsix, trusting) {
  const variables = { HOME: profile, VSCODE_OPTIONS: 'enable-smoke-test-driver' };
  await writeSettings(profile, settings);
  await installExtension(profile, vsix ?? (await writeVsix(join(profile, 'reperr.vsix'))), variables);
  return startServer(profile, { password: null, variables, trusting });
}

/**
 * An editor on an empty temporary folder; the caller must `close()` it. It packages dist/ as it
 * stands, unless given a `vsix`. Options: `theme`, `size` ({ width, height }), `scale`, `settings`,
 * `restricted` for Restricted Mode, and `blank` to leave the page unloaded.
 */
export async function launchEditor(options = {}) {
  const { theme = 'dark', size = { width: 1440, height: 900 }, scale = 1, vsix } = options;
  const settings = { ...PLAIN_SETTINGS, 'workbench.colorTheme': THEMES[theme].name, ...options.settings };
  const profile = await realpath(await mkdtemp(join(tmpdir(), 'reperr-')));
  const folder = join(profile, 'experiments');
  const remove = () => rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  let server, browser;
  const close = async () => {
    try {
      await browser?.close();
    } finally {
      await server?.stop();
      process.off('exit', remove);
      remove();
    }
  };
  try {
    await mkdir(folder);
    server = await serve(profile, settings, vsix, !options.restricted);
    process.on('exit', remove);
    browser = await launchBrowser();
    const context = await browser.newContext({ viewport: size, deviceScaleFactor: scale });
    context.setDefaultTimeout(TIMEOUT);
    const page = await context.newPage();
    const extensions = join(profile, 'extensions');
    const installed = join(
      extensions,
      readdirSync(extensions).find((name) => name.startsWith('reperr.')),
    );
    const editor = new Editor({ page, host: server.host, profile, installed, folder, close });
    if (!options.blank) await editor.load();
    return editor;
  } catch (error) {
    await close();
    throw error;
  }
}

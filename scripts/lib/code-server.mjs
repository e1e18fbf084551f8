// Runs code-server on loopback, with a profile of its own.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureCodeServer } from './code-server-install.mjs';
import { run } from './shell.mjs';

const START_TIMEOUT = 120_000;

const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'chat.commandCenter.enabled': false,
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'json.schemaDownload.enable': false,
  // The built-in extensions follow this setting, and not the server's --disable-telemetry.
  'telemetry.telemetryLevel': 'off',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
};

export const settingsFile = (profile) => join(profile, 'data/User/settings.json');

export async function writeSettings(profile, settings = {}) {
  await mkdir(join(profile, 'data/User'), { recursive: true });
  await writeFile(settingsFile(profile), JSON.stringify({ ...QUIET_SETTINGS, ...settings }, null, 2));
}

async function commandLine(profile, args, variables) {
  const { node, entry } = await ensureCodeServer();
  // Inherited from an editor's terminal, these would send the command to that editor, or move the port.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VSCODE_|CODE_SERVER_|(HASHED_)?PASSWORD$|PORT$|NODE_OPTIONS$)/.test(name),
  );
  const folders = [
    ...['--user-data-dir', join(profile, 'data'), '--extensions-dir', join(profile, 'extensions')],
    ...['--config', join(profile, 'config.yaml')],
  ];
  return {
    node,
    args: [entry, ...folders, '--disable-telemetry', '--disable-update-check', ...args],
    env: { ...Object.fromEntries(inherited), EXTENSIONS_GALLERY: '{}', ...variables },
  };
}

export async function installExtension(profile, vsix, variables = {}) {
  const { node, args, env } = await commandLine(profile, ['--install-extension', vsix, '--force'], variables);
  await run(node, args, { env, quiet: true });
}

function listeningHost(child) {
  return new Promise((resolve, reject) => {
    let log = '';
    const fail = (why) => reject(new Error(`code-server ${why}:\n${log}`));
    setTimeout(fail, START_TIMEOUT, 'did not start in time').unref();
    child.once('error', reject).once('exit', () => fail('stopped'));
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        log = (log + chunk).slice(-10_000);
        const host = /listening on http:\/\/([\d.]+:\d+)\//.exec(log)?.[1];
        if (host) resolve(host);
      });
    }
  });
}

/** The server leads a process group, so that its extension hosts end with it and with this process. */
function groupEnder(child) {
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  const leave = () => process.exit(130);
  const end = () => {
    process.off('exit', end);
    for (const signal of signals) process.off(signal, leave);
    try {
      process.kill(-child.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  };
  process.on('exit', end);
  for (const signal of signals) process.on(signal, leave);
  return end;
}

/**
 * The `password` must be long and random, because it gets a fast hash: given plainly, it would cost an Argon2
 * check on every request. Null lets in every user of the machine, and is for short tests only.
 */
export async function startServer(profile, { password, port = 0, variables = {}, trusting = true }) {
  const flags = [
    ...['--auth', password === null ? 'none' : 'password', '--bind-addr', `127.0.0.1:${port}`],
    ...(trusting ? ['--disable-workspace-trust'] : []),
    ...['--disable-proxy', '--disable-getting-started-override'],
  ];
  const { node, args, env } = await commandLine(profile, flags, {
    ...variables,
    ...(password !== null && { HASHED_PASSWORD: createHash('sha256').update(password).digest('hex') }),
  });
  const child = spawn(node, args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const end = groupEnder(child);
  const exited = once(child, 'exit');
  const stop = async () => {
    end();
    await exited;
  };
  try {
    return { host: await listeningHost(child), stop, exited };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** The address that opens a folder. `paths` maps payload keys, such as `openFile`, to files. */
export function addressOf(host, folder, paths = {}) {
  const payload = Object.entries(paths).map(([key, path]) => [
    key,
    `vscode-remote://${host}${pathToFileURL(path).pathname}`,
  ]);
  const query = payload.length > 0 ? `&payload=${encodeURIComponent(JSON.stringify(payload))}` : '';
  return `http://${host}/?folder=${encodeURIComponent(folder)}${query}`;
}

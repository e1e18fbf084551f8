// Installs code-server, a real VS Code served to a browser, into the user's cache folder.
import { existsSync } from 'node:fs';
import { mkdir, rename, symlink, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { run } from './shell.mjs';
import { ensureRipgrep } from './system.mjs';
import { withTemporaryFolder } from './temporary.mjs';

export const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'reperr');

const NODE_PACKAGE = `node-${process.platform === 'darwin' && process.arch === 'arm64' ? 'bin-darwin' : process.platform}-${process.arch}`;
const DEFAULT_VERSION = '4.100.3';

/** Each release runs on one major version of Node, and has its own native modules. */
const RELEASES = {
  '4.100.3': { node: '20.19.2', native: ['@vscode/spdlog', 'native-watchdog'], argon2: true },
  '4.139.1': { node: '24.24.0', native: ['@vscode/spdlog', '@vscode/native-watchdog'] },
};

const major = (version) => version.split('.')[0];

async function install(folder, version, ownNode) {
  const release = RELEASES[version];
  const ripgrep = await ensureRipgrep();
  const env = { ...process.env, npm_config_build_from_source: 'true' };
  const npm = (cwd, ...args) =>
    run('npm', [...args, '--prefix', cwd, '--no-audit', '--no-fund'], { cwd, env, quiet: true });

  // Install scripts would download prebuilt binaries; the few that are needed are compiled instead.
  await writeFile(join(folder, 'package.json'), '{ "private": true }\n');
  const node = ownNode ? [`${NODE_PACKAGE}@${release.node}`] : [];
  await npm(folder, 'install', '--ignore-scripts', '-E', `code-server@${version}`, ...node);
  if (ownNode) {
    env.npm_config_nodedir = join(folder, 'node_modules', NODE_PACKAGE);
    env.PATH = [join(env.npm_config_nodedir, 'bin'), env.PATH].join(delimiter);
  }
  if (release.argon2) await npm(folder, 'rebuild', 'argon2');

  const vscode = join(folder, 'node_modules/code-server/lib/vscode');
  await npm(vscode, 'install', '--omit=dev', '--ignore-scripts');
  await npm(vscode, 'rebuild', ...release.native);
  const ripgrepFolder = join(vscode, 'node_modules/@vscode/ripgrep/bin');
  await mkdir(ripgrepFolder, { recursive: true });
  if (!existsSync(join(ripgrepFolder, 'rg'))) await symlink(ripgrep, join(ripgrepFolder, 'rg'));
}

/** The folder appears by one rename, so nobody sees half an install, and the first of two wins. */
async function installWhole(folder, fill) {
  await mkdir(CACHE, { recursive: true });
  await withTemporaryFolder(`${folder}.partial-`, async (draft) => {
    try {
      await fill(draft);
      await rename(draft, folder);
    } catch (error) {
      if (!existsSync(folder)) throw error;
    }
  });
}

/** The Node binary and entry script of the release that REPERR_CODE_SERVER names, installed if need be. */
export async function ensureCodeServer() {
  const version = process.env.REPERR_CODE_SERVER || DEFAULT_VERSION;
  if (!Object.hasOwn(RELEASES, version)) {
    const known = Object.keys(RELEASES).join(' or ');
    throw new Error(`REPERR_CODE_SERVER is "${version}", but must be ${known}.`);
  }
  if (process.platform === 'win32') {
    throw new Error('code-server does not run on Windows. Install VS Code, or work in WSL.');
  }
  const ownNode = major(RELEASES[version].node) !== major(process.versions.node);
  const folder = join(CACHE, `code-server-${version}${ownNode ? '-with-node' : ''}`);
  if (!existsSync(folder)) {
    console.error(`Installing code-server ${version} into ${folder}. This takes a few minutes, once.`);
    await installWhole(folder, (draft) => install(draft, version, ownNode));
  }
  return {
    node: ownNode ? join(folder, 'node_modules', NODE_PACKAGE, 'bin/node') : process.execPath,
    entry: join(folder, 'node_modules/code-server/out/node/entry.js'),
  };
}

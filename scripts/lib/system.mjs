// Programs that come from the operating system rather than from npm.
import { existsSync } from 'node:fs';
import { run, which } from './shell.mjs';

const MAC_BROWSERS = ['Google Chrome', 'Chromium'].map(
  (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
);

/** How to call apt-get without asking for a password, if that is possible. */
async function aptCommand() {
  if (!which('apt-get')) return undefined;
  if (process.getuid?.() === 0) return ['apt-get'];
  return run('sudo', ['-n', 'true'], { quiet: true }).then(
    () => ['sudo', '-n', 'apt-get'],
    () => undefined,
  );
}

async function ensure(find, debianPackage, advice) {
  if (find()) return find();
  const apt = await aptCommand();
  if (apt) {
    console.error(`Installing ${debianPackage} with apt-get.`);
    const [program, ...prefix] = apt;
    const options = { quiet: true, env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
    const install = ['install', '-y', '--no-install-recommends', '-o', 'DPkg::Lock::Timeout=300'];
    // One unreachable source fails the update, yet the package may come from another.
    await run(program, [...prefix, 'update'], options).catch((error) => console.error(error.message));
    await run(program, [...prefix, ...install, debianPackage], options);
  }
  if (find()) return find();
  throw new Error(
    `${debianPackage} is needed and was not found. ${advice} ` +
      `On Debian: sudo apt-get install ${debianPackage}`,
  );
}

function findChromium() {
  const chosen = process.env.REPERR_CHROMIUM;
  if (chosen && !existsSync(chosen)) throw new Error(`REPERR_CHROMIUM names no file: ${chosen}`);
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
  return chosen || (which(...names) ?? MAC_BROWSERS.find((path) => existsSync(path)));
}

/** The path of a Chromium or Chrome, installed first where it is missing and apt allows. */
export const ensureChromium = () =>
  ensure(findChromium, 'chromium', 'Install Chromium or Chrome, or set REPERR_CHROMIUM to its path.');

/** The path of ripgrep, with which VS Code finds files. */
export const ensureRipgrep = () =>
  ensure(() => which('rg'), 'ripgrep', 'Install it with your package manager.');

/** The real page and bundle in Chromium, with a stand-in for the editor. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { renderPage } from '../../src/editor/page';

const NAMES = ['editor-background', 'foreground', 'descriptionForeground', 'focusBorder', 'contrastBorder'];
const THEMES = {
  dark: ['#1f1f1f', '#cccccc', '#9d9d9d', '#0078d4', ''],
  light: ['#ffffff', '#3b3b3b', '#616161', '#005fb8', ''],
  'high-contrast': ['#000000', '#ffffff', '#b3b3b3', '#f38518', '#6fc3df'],
  'high-contrast-light': ['#ffffff', '#292929', '#696969', '#006bbd', '#0f4a85'],
};

export function launch() {
  const executablePath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
    .find(existsSync);
  if (!executablePath) throw new Error('The webview tests need chromium on the PATH.');
  return chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND'],
  });
}

export function setTheme(page, kind) {
  const [background, text, , focus] = THEMES[kind];
  const variables = [
    ...NAMES.map((name, i) => [name, THEMES[kind][i]]),
    ...['dropdown', 'input'].flatMap((part) => [
      [`${part}-background`, background],
      [`${part}-foreground`, text],
    ]),
    ['progressBar-background', focus],
  ];
  return page.evaluate(
    ([kind, variables]) => {
      for (const [name, value] of variables)
        document.documentElement.style.setProperty(`--vscode-${name}`, value);
      document.body.dataset.vscodeThemeKind = document.body.className = `vscode-${kind}`;
    },
    [kind, variables],
  );
}

export const send = (page, message) =>
  page.evaluate(
    (json) => void window.dispatchEvent(new MessageEvent('message', { data: json })),
    JSON.stringify([message]),
  );

export async function showResult(page, result, revision, uri = 'file:///a.reperr.json') {
  await send(page, { type: 'source', source: { uri, name: 'a.reperr.json', locked: false } });
  await send(page, { type: 'result', result, revision });
  await send(page, { type: 'status', status: { state: 'current', milliseconds: 4 } });
  await page.waitForSelector(`#app[data-revision="${revision}"]`);
}

let files;

/** `errors` gathers exceptions and console errors, among them any breach of the content security policy. */
export async function openPage(browser, viewport = { width: 1000, height: 800 }) {
  files ??= buildSync({
    entryPoints: ['webview/main.ts'],
    bundle: true,
    loader: { '.svg': 'dataurl' },
    outdir: 'dist',
    write: false,
  }).outputFiles;
  const page = await browser.newPage({ viewport });
  const errors: string[] = [];
  page.setDefaultTimeout(15_000);
  page.on('pageerror', (error) => errors.push(error.stack));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.route('**/*', (route) => {
    const extension = /\.(js|css)$/.exec(route.request().url())?.[0];
    const html = renderPage({ script: '/main.js', style: '/main.css', cspSource: "'self'" });
    if (!extension) return route.fulfill({ contentType: 'text/html', body: html });
    const contentType = extension === '.js' ? 'text/javascript' : 'text/css';
    return route.fulfill({ contentType, body: files.find(({ path }) => path.endsWith(extension)).text });
  });
  await page.addInitScript(() => {
    window.posted = [];
    window.acquireVsCodeApi = () => ({
      postMessage: (message) => window.posted.push(message),
      getState: () => JSON.parse(sessionStorage.state ?? 'null'),
      setState: (state) => (sessionStorage.state = JSON.stringify(state)),
    });
    window.chartOf = (id) =>
      window.Chart.getChart(document.querySelector(`[data-figure="${id}"] canvas`) ?? '');
  });
  await page.goto('https://webview.invalid/');
  await setTheme(page, 'dark');
  return { page, errors };
}

export const openTab = (page, name) => page.getByRole('tab', { name }).click();

/** Brings a figure into sight, in whichever tab it is, and waits until it is drawn. */
export async function revealFigure(page, id) {
  const card = page.locator(`[data-figure="${id}"]`);
  for (const tab of [/^Figures/, /^More figures/]) if ((await card.count()) === 0) await openTab(page, tab);
  await card.locator('canvas').scrollIntoViewIfNeeded();
  await page.waitForFunction((id) => window.chartOf(id), id);
}

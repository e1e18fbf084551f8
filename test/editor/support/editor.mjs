// What a user does in VS Code, as methods. Each waits for its effect.
import { mkdir, writeFile } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import { addressOf } from '../../../scripts/lib/code-server.mjs';
import { Panel } from './panel.mjs';

export const THEMES = {
  dark: { name: 'Default Dark Modern', label: 'Dark Modern', className: 'vs-dark' },
  light: { name: 'Default Light Modern', label: 'Light Modern', className: 'vs' },
  'high-contrast': { name: 'Default High Contrast', label: 'Dark High Contrast', className: 'hc-black' },
};

const exactly = (text) => new RegExp(`^${text.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')}$`);

export class Editor {
  /** Every uncaught error and console error of the window and its webviews, as { text, url }. */
  errors = [];

  constructor(parts) {
    Object.assign(this, parts);
    this.panel = new Panel(this.page);
    this.page.on('pageerror', (error) => this.errors.push({ text: error.stack || error.message, url: '' }));
    this.page.on('console', (message) => {
      if (message.type() === 'error') this.errors.push({ text: message.text(), url: message.location().url });
    });
    this.page.on('dialog', (dialog) => dialog.accept());
  }

  async load() {
    await this.page.goto(addressOf(this.host, this.folder));
    await this.#ready();
  }

  async #ready() {
    await this.page.waitForFunction(() => performance.getEntriesByName('code/didStartWorkbench').length > 0);
    await this.page.locator('.monaco-workbench .part.editor').waitFor();
  }

  async reload() {
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
    await this.#ready();
  }

  /** Writes a file, given as text or as an object, into the open folder, and returns its path. */
  async write(name, content) {
    const path = resolve(this.folder, name);
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, typeof content === 'string' ? content : JSON.stringify(content, null, 2));
    return path;
  }

  /** Chooses the row with this label, a whole string or a pattern, in the open quick pick. */
  async pick(label, options) {
    const hasText = typeof label === 'string' ? exactly(label) : label;
    const labels = this.page.locator('.quick-input-list .monaco-list-row .label-name', { hasText });
    await labels.first().click(options);
  }

  /** The list does not refresh when an extension's commands arrive late, so this asks again. */
  async #choose(query, label) {
    const input = this.page.locator('.quick-input-box input');
    for (let triesLeft = 7; ; triesLeft--) {
      try {
        await this.page.keyboard.press('F1');
        await input.fill(query, { timeout: 5000 });
        return await this.pick(label, { timeout: 8000 });
      } catch (error) {
        if (triesLeft === 0) throw error;
        await this.page.keyboard.press('Escape');
      }
    }
  }

  /** Runs a command from the palette by its whole title, with its category. */
  command(title) {
    return this.#choose(`>${title}`, title);
  }

  /** Chooses an entry of a file's right-click menu in the explorer. */
  async contextMenu(name, title) {
    // Just after the start, the window may lack the extension's menus, and not yet be watching its folder.
    await this.page.locator('.activitybar').getByLabel('Representation Error').first().waitFor();
    await this.page.locator('.explorer-folders-view').hover();
    await this.page.getByLabel('Refresh Explorer').click();
    await this.page
      .locator('.explorer-folders-view .label-name', { hasText: exactly(name) })
      .click({ button: 'right' });
    await this.page.locator('.monaco-menu .action-label', { hasText: title }).hover();
    await this.page.keyboard.press('Enter');
  }

  /** Accepts the path that a save dialogue proposes, and returns it. */
  async acceptPath() {
    const input = this.page.locator('.quick-input-box input');
    const accept = this.page.locator('.quick-input-action .monaco-button', { hasText: 'OK' });
    await accept.waitFor();
    await this.page.locator('.quick-input-list .monaco-list-row').first().waitFor();
    await this.page.waitForFunction((box) => /\/[^/]+\.\w+$/.test(box.value), await input.elementHandle());
    const path = await input.inputValue();
    await accept.click();
    return path;
  }

  /** Opens a file, of the open folder or anywhere else, in the first group. */
  async open(name) {
    await this.quickOpen(name);
    await this.text(name).waitFor();
  }

  /** The same for a file that does not open as text. */
  async quickOpen(name) {
    await this.command('View: Focus First Editor Group');
    await this.#choose(resolve(this.folder, name), basename(name));
  }

  /** The lines on show of a file, by default of the one in front. */
  text(name) {
    const uri = name ? `[data-uri$="/${encodeURIComponent(basename(name))}"]` : '';
    return this.page.locator(`.editor-instance .monaco-editor${uri} .view-lines`).first();
  }

  /** Opens an experiment with the workbench beside it, and returns the state in which its run ends. */
  async openWithWorkbench(name) {
    await this.open(name);
    await this.command('Representation Error: Open Workbench to the Side');
    return this.panel.settled();
  }

  /** Selects the first occurrence of some text, on one line, in the file in front. */
  async select(text) {
    const { keyboard } = this.page;
    await this.command('View: Focus First Editor Group');
    await this.page.locator('.editor-instance .monaco-editor.focused').waitFor();
    await keyboard.press(process.platform === 'darwin' ? 'Meta+ArrowUp' : 'Control+Home');
    await keyboard.press('ControlOrMeta+f');
    const find = this.page.locator('.find-widget.visible');
    await find.locator('.find-part textarea').fill('');
    await find.locator('.find-part textarea').fill(text);
    await find.locator('.matchesCount', { hasText: /^1 of/ }).waitFor();
    // Escape would go to any hover or notification first.
    await find.locator('.codicon-widget-close').dispatchEvent('click');
    await find.waitFor({ state: 'detached' });
  }

  /** Types over some text, key by key. VS Code closes the brackets and quotes that this opens. */
  async replace(text, replacement) {
    await this.select(text);
    await this.page.keyboard.press('Delete');
    await this.page.keyboard.type(replacement);
  }

  /** Closes every tab, and drops unsaved edits. */
  async closeAll() {
    const tabs = this.page.locator('.tabs-container .tab');
    const unsaved = this.page.locator('.tabs-container .tab.dirty');
    for (let count = await unsaved.count(); count > 0; count--) {
      await unsaved.first().click();
      await this.command('View: Revert and Close Editor');
      await unsaved.nth(count - 1).waitFor({ state: 'detached' });
    }
    if ((await tabs.count()) > 0) await this.command('View: Close All Editors');
    await tabs.first().waitFor({ state: 'detached' });
  }

  /** The pieces of text that have an error's squiggle under them, in the file in front. */
  underlined() {
    return this.text().evaluate((lines) => {
      const letters = [...lines.querySelectorAll('.view-line > span > span')].flatMap(
        ({ firstChild: node }) =>
          (node?.nodeValue ?? '').split('').map((letter, offset) => {
            const range = new Range();
            range.setStart(node, offset);
            range.setEnd(node, offset + 1);
            const { x, y, width, height } = range.getBoundingClientRect();
            return { letter, x: x + width / 2, y: y + height / 2 };
          }),
      );
      return [...lines.parentElement.querySelectorAll('.squiggly-error')].map((squiggle) => {
        const { left, right, top, bottom } = squiggle.getBoundingClientRect();
        const marked = letters.filter(({ x, y }) => x > left && x < right && y > top && y < bottom);
        return marked.map(({ letter }) => letter).join('');
      });
    });
  }

  /** Waits for a notification, and clears them all. Under test, newer versions show none as a toast. */
  async notified(hasText) {
    await this.command('Notifications: Show Notifications');
    await this.page.locator('.notifications-center .notification-list-item', { hasText }).waitFor();
    await this.command('Notifications: Clear All Notifications');
  }

  /** The SVG of each small plot in the file in front. */
  sparklines() {
    return this.text().evaluate((lines) =>
      [...lines.querySelectorAll('span')]
        .flatMap((span) => /base64,([^"]+)/.exec(getComputedStyle(span, '::after').content)?.[1] ?? [])
        .map((encoded) => atob(decodeURIComponent(encoded))),
    );
  }

  /** The titles of the CodeLens above the text. */
  async lenses() {
    return (await this.page.locator('.codelens-decoration a').allInnerTexts()).map((text) => text.trim());
  }

  /** Where REPERR_PICTURES names a folder, leaves a picture of the window in each theme there. */
  async picture(name, prepare = () => undefined) {
    const folder = process.env.REPERR_PICTURES;
    for (const theme of folder ? ['light', 'high-contrast', 'dark'] : []) {
      await this.setTheme(theme);
      await prepare();
      await this.page.waitForTimeout(1500);
      await this.page.screenshot({ path: resolve(folder, `${name}-${theme}.png`) });
    }
  }

  /** The errors since the last call that are policy violations or come from the extension. */
  takeFaults() {
    const ours = ({ text, url }) => /Content Security Policy|reperr\.reperr/i.test(`${text} ${url}`);
    return this.errors
      .splice(0)
      .filter(ours)
      .map(({ text, url }) => `${text} ${url}`);
  }

  async hideSideBar() {
    const sideBar = this.page.locator('.part.sidebar');
    if (await sideBar.isVisible()) await this.command('View: Toggle Primary Side Bar Visibility');
    await sideBar.waitFor({ state: 'hidden' });
  }

  async setTheme(theme) {
    await this.command('Preferences: Color Theme');
    await this.page.locator('.quick-input-box input[placeholder*="Color Theme"]').fill(THEMES[theme].label);
    await this.pick(THEMES[theme].label);
    await this.page.locator(`.monaco-workbench.${THEMES[theme].className}`).waitFor();
  }

  async screenshot(path) {
    await this.page.mouse.move(0, 0);
    await this.page.screenshot({ path });
  }
}

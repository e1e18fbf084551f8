// The workbench's webview, as a user sees it.
const TALLEST = 12_000;

export class Panel {
  constructor(page) {
    this.page = page;
    this.element = page.locator('iframe.webview.ready:visible');
    this.frame = this.element.contentFrame().frameLocator('#active-frame');
    this.app = this.frame.locator('#app');
  }

  locator(selector, options) {
    return this.frame.locator(selector, options);
  }

  /** Waits for any of these states, and returns the one that it finds. */
  async inState(...states) {
    const selector = states.map((state) => `#app[data-state="${state}"]`).join(', ');
    return this.locator(selector).getAttribute('data-state');
  }

  settled() {
    return this.inState('current', 'invalid', 'failed', 'cancelled');
  }

  /** The version of the text whose result is drawn. */
  async revision() {
    return Number(await this.app.getAttribute('data-revision'));
  }

  /** Waits for a current result; with `after`, for one of another revision than that. */
  async current({ after } = {}) {
    const other = after === undefined ? '' : `:not([data-revision="${after}"])`;
    await this.locator(`#app[data-state="current"]${other}`).waitFor();
  }

  figureIds() {
    return this.locator('figure[data-figure]').evaluateAll((all) => all.map((one) => one.dataset.figure));
  }

  async openTab(name) {
    await this.frame.getByRole('tab', { name }).click();
  }

  /** Brings a figure into sight, in whichever tab it is. */
  async reveal(id) {
    const figure = this.locator(`figure[data-figure="${id}"]`);
    await this.locator('#app[data-revision]').waitFor();
    for (const tab of [/^Figures/, /^More figures/])
      if ((await figure.count()) === 0) await this.openTab(tab);
    await figure.scrollIntoViewIfNeeded();
    await this.painted();
    return figure;
  }

  /** Those of the answer and the main figure that are not wholly in sight. */
  async outOfSight() {
    await this.painted();
    return this.app.evaluate((app) =>
      ['.answer', 'figure'].filter((selector) => {
        const box = app.querySelector(selector)?.getBoundingClientRect();
        const below = app.querySelector('.bar').getBoundingClientRect().bottom;
        return !box?.height || box.top < below || box.bottom > innerHeight || box.right > innerWidth;
      }),
    );
  }

  /** What Chart.js holds for a figure: a list of { label, x, y }. */
  async plotted(id) {
    const figure = await this.reveal(id);
    return figure
      .locator('canvas')
      .first()
      .evaluate((canvas) =>
        window.Chart.getChart(canvas).data.datasets.map(({ label, data }) => ({
          label,
          x: data.map((point, index) => point?.x ?? index),
          y: data.map((point) => (typeof point === 'object' ? (point?.y ?? null) : point)),
        })),
      );
  }

  /** Waits until the layout and the size of every chart have stood still for some frames. */
  painted() {
    return this.app.evaluate(async (app) => {
      for (let still = 0, last, frames = 0; still < 6 && frames < 600; frames++) {
        await new Promise(requestAnimationFrame);
        const charts = [...app.querySelectorAll('canvas')].map(({ width, height }) => [width, height]);
        const now = JSON.stringify([innerWidth, innerHeight, app.scrollHeight, app.dataset.revision, charts]);
        still = now === last ? still + 1 : 0;
        last = now;
      }
    });
  }

  /** A picture of the whole panel, taken with the window grown until nothing scrolls. */
  async screenshot(path) {
    const size = this.page.viewportSize();
    await this.page.mouse.move(0, 0);
    for (let height = size.height, round = 0; round < 3; round++) {
      await this.painted();
      const hidden = await this.app.evaluate((app) =>
        Math.max(...[app, document.documentElement].map((box) => box.scrollHeight - box.clientHeight)),
      );
      if (hidden <= 0) break;
      height = Math.min(height + hidden, TALLEST);
      await this.page.setViewportSize({ ...size, height });
    }
    await this.painted();
    await this.element.screenshot({ path });
    await this.page.setViewportSize(size);
  }
}

// Times are taken inside the pages, on the clock that they share, so the driver's delays do not count.

/** In the page: notes when the frame after the first matching change of an element has been painted. */
function watchPaint(element, resultOnly) {
  const before = element.dataset.revision;
  window.paintedAt = new Promise((resolve, reject) => {
    setTimeout(reject, 30_000, new Error('The keystroke changed nothing.'));
    const observer = new MutationObserver(() => {
      if (resultOnly && (element.dataset.state !== 'current' || element.dataset.revision === before)) return;
      observer.disconnect();
      const note = () => resolve(performance.timeOrigin + performance.now());
      // The webview sets its revision after the paint. Else a task queued from a frame runs after its paint.
      if (resultOnly) note();
      else requestAnimationFrame(() => setTimeout(note));
    });
    observer.observe(element, resultOnly ? { attributes: true } : { childList: true, subtree: true });
  });
}

/** In the webview: notes when the next result came, and when the page had drawn it. */
function watchResult() {
  // The page's own listener is older, and so has run by the time that this one does.
  addEventListener('message', function note({ data, timeStamp }) {
    if (!String(data).includes('{"type":"result"')) return;
    removeEventListener('message', note);
    window.resultTimes = [timeStamp, performance.now()].map((time) => performance.timeOrigin + time);
  });
}

/**
 * Presses a key, and gives the milliseconds until the `text` is painted, until the result has `arrived` in the page
 * and is `drawn`, and until the `figures` are painted.
 */
export async function timeKeystroke(editor, key) {
  const { page, panel } = editor;
  await editor.text().evaluate(watchPaint, false);
  await panel.app.evaluate(watchPaint, true);
  await panel.app.evaluate(watchResult);
  await page.evaluate(() => {
    const note = (event) => (window.pressedAt = performance.timeOrigin + event.timeStamp);
    addEventListener('keydown', note, { capture: true, once: true });
  });
  const app = await panel.app.elementHandle();
  const [figures] = await Promise.all([app.evaluate(() => window.paintedAt), page.keyboard.press(key)]);
  const [pressed, text] = await page.evaluate(() => Promise.all([window.pressedAt, window.paintedAt]));
  const [arrived, drawn] = await app.evaluate(() => window.resultTimes);
  return {
    text: text - pressed,
    arrived: arrived - pressed,
    drawn: drawn - pressed,
    figures: figures - pressed,
  };
}

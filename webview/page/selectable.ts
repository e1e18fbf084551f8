/** Makes a table's row choose its case, by mouse or keyboard. */
export function makeSelectable(row: HTMLElement, current: boolean, choose: () => void): void {
  row.tabIndex = 0;
  row.ariaCurrent = current ? 'true' : null;
  row.addEventListener('click', choose);
  row.addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    choose();
  });
}

/** Replaces the rows, and keeps the focus at the same place among them. */
export function replaceRows(body: HTMLTableSectionElement, rows: HTMLElement[]): void {
  const focused = [...body.rows].findIndex((row) => row === document.activeElement);
  body.replaceChildren(...rows);
  if (focused >= 0) body.rows.item(focused)?.focus({ preventScroll: true });
}

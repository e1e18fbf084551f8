/** A figure as a file, as the user has chosen to see it. */
import { sceneOf, type View } from '../../src/figures/drawing/scene';
import type { Figure } from '../../src/figures/figure';
import { figureSvg } from '../../src/figures/svg';
import { PAPER, type Columns } from '../../src/figures/svg/paper';
import { figureCsv } from '../../src/results/csv';
import { element } from '../dom';
import { exportButton } from '../export-button';
import { saveState } from '../host';
import { rasterise } from './png';

type PaperView = View & { columns?: Columns };

const WIDTHS: [Columns, string][] = [
  [1, 'One column'],
  [2, 'Two columns'],
];

function withoutHidden(figure: Figure, view: View): Figure {
  const { hidden } = sceneOf(figure, view);
  const shown = ({ label }: { label: string }) => !hidden.includes(label);
  return Object.assign({ ...figure }, 'series' in figure && { series: figure.series.filter(shown) });
}

/** The choice of a width, which the view keeps, and a button for each format. */
export function exportStrip(figure: () => Figure, view: PaperView): HTMLElement {
  const columns = () => view.columns ?? 1;
  const svg = () => figureSvg(figure(), { theme: 'light', columns: columns(), view });
  const formats = { svg, png: () => rasterise(svg()), csv: () => figureCsv(withoutHidden(figure(), view)) };
  const mark = () =>
    toggles.forEach((toggle, i) => (toggle.ariaPressed = String(WIDTHS[i][0] === columns())));
  const toggles = WIDTHS.map(([count, name]) => {
    const toggle = element('button', 'toggle', `${PAPER[count].millimetres} mm`);
    toggle.title = toggle.ariaLabel = `${name} wide, ${toggle.textContent}`;
    toggle.addEventListener('click', () => {
      view.columns = count;
      saveState();
      mark();
    });
    return toggle;
  });
  mark();
  const buttons = Object.entries(formats).map(([format, write]) =>
    exportButton(format, () => figure().id, write),
  );
  return element('div', 'exports', element('span', 'toggle', 'Export'), ...toggles, ...buttons);
}

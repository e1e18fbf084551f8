/** The way to the extension host, and what survives a reload. */
import type { Dimension, Range } from '../src/figures/drawing/extent';
import type { FromWebview, Source } from '../src/results/view-protocol';

/** How the user has chosen to see one figure. */
export interface FigureView {
  /** The entries of the legend that are turned off. */
  hidden: string[];
  log: Partial<Record<Dimension, boolean>>;
  zoom?: Record<Dimension, Range>;
  /** The axes for which the zoom and scales were chosen. */
  axes?: string;
}

export type TabId = 'figures' | 'more' | 'findings' | 'tables' | 'read' | 'method';

interface State {
  source?: Source;
  scroll: number;
  tab?: TabId;
  slidersOpen?: boolean;
  figures: Record<string, FigureView | undefined>;
}

const api = acquireVsCodeApi<Partial<State>>();

export const state: State = { scroll: 0, figures: {}, ...api.getState() };

export function saveState(): void {
  api.setState(state);
}

export function post(message: FromWebview): void {
  api.postMessage(message);
}

export function figureView(id: string): FigureView {
  return (state.figures[`#${id}`] ??= { hidden: [], log: {} });
}

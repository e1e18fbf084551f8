/** The messages between the extension host and the webview. Those to the webview go as the JSON text of a list. */
import type { Problem } from './problem';
import type { Coordinates, Finding, Result } from './result';

/** In every state but `current`, whatever is drawn is out of date. */
export type Status =
  | { state: 'current'; milliseconds: number }
  | { state: 'running'; fraction?: number; secondsLeft?: number }
  | { state: 'invalid'; problems: Problem[] }
  /** The experiment is costly, or runs on edits are turned off. */
  | { state: 'waiting'; reason: string }
  | { state: 'cancelled' }
  | { state: 'failed'; message: string };

/** The webview stores this as `source` in its state, from which a reload restores the panel. */
export interface Source {
  uri: string;
  name: string;
  locked: boolean;
  /** A saved result or a comparison: nothing can be run, edited or selected. */
  readOnly?: boolean;
  /** The label of a button that leads on from what is shown. */
  action?: string;
  /** What can be written of the result as a whole. */
  exports?: ('report' | 'result')[];
  /** The sliders are unfolded when the experiment is first shown. */
  openSliders?: boolean;
}

/** A number in the text that a slider can move. */
export interface Slider {
  path: (string | number)[];
  label: string;
  symbol?: string;
  unit?: string;
  value: number;
  /** What is written, if it is not a plain number. */
  formula?: string;
  min?: number;
  max?: number;
  integer?: boolean;
  positive?: boolean;
}

/** A move of a slider. The last of a drag is `done`. */
export interface Slide extends Pick<Slider, 'path' | 'value'> {
  done: boolean;
}

/** A report, a saved result, or one of the kind's files by its id. */
export type Export = 'report' | 'result' | { offer: string };

export type ToWebview =
  /** Comes first. A new `uri` clears what is drawn. */
  | { type: 'source'; source: Source }
  | { type: 'status'; status: Status }
  /** Sentences about what is shown, such as that its experiment has changed since. They stay until replaced. */
  | { type: 'notes'; notes: Finding[] }
  /** The name of the baseline that is drawn behind the figures, if there is one. */
  | { type: 'baseline'; label?: string }
  /** The dotted paths that the cursor stands for. */
  | { type: 'cursor'; fields: string[] }
  /** Undefined while the text cannot be read. `heard` counts the page's slides so far. */
  | { type: 'sliders'; sliders?: Slider[]; heard?: number }
  /** The status to go with it follows. `revision` is the version of the text that gave it. */
  | { type: 'result'; result: Result; revision: number };

export type FromWebview =
  | { type: 'ready' }
  | { type: 'run' }
  | { type: 'cancel' }
  | { type: 'action' }
  /** Writes the answer's next step into the experiment. */
  | { type: 'nextStep' }
  | { type: 'export'; what: Export }
  | { type: 'toggleLock' }
  | { type: 'clearBaseline' }
  | ({ type: 'slide' } & Slide)
  | { type: 'showSource'; range?: { offset: number; length: number } }
  /** A figure or a table, as a file for the user to save. */
  | { type: 'save'; name: string; content: string | Uint8Array }
  | { type: 'select'; at: Coordinates };

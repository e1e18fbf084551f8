/** The messages between the extension host and the webview. */
import type { Problem } from './problem';
import type { Coordinates, Result } from './result';

/** In every state but `current`, whatever is drawn is out of date. */
export type Status =
  | { state: 'current'; milliseconds: number }
  | { state: 'running'; fraction?: number }
  | { state: 'invalid'; problems: Problem[] }
  | { state: 'cancelled' }
  | { state: 'failed'; message: string };

/** The webview stores this as `source` in its state, from which a reload restores the panel. */
export interface Source {
  uri: string;
  name: string;
  locked: boolean;
}

export type ToWebview =
  /** Comes first. A new `uri` clears what is drawn. */
  | { type: 'source'; source: Source }
  | { type: 'status'; status: Status }
  /** The status to go with it follows. `revision` is the version of the text that gave it. */
  | { type: 'result'; result: Result; revision: number };

export type FromWebview =
  | { type: 'ready' }
  | { type: 'run' }
  | { type: 'cancel' }
  | { type: 'toggleLock' }
  | { type: 'showSource'; range?: { offset: number; length: number } }
  | { type: 'select'; at: Coordinates };

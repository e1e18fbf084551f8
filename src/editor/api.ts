import type * as vscode from 'vscode';
import type { Problem } from '../results/problem';
import type { Result } from '../results/result';
import type { Status } from '../results/view-protocol';
import type { Experiments } from './experiments';
import type { Workbenches } from './workbenches';

export interface ExperimentState {
  status?: Status;
  /** The last good result, without the cases' arrays. */
  result?: Result;
  /** The version of the text that gave the result. */
  revision?: number;
  problems: Problem[];
}

/** What `activate` returns, for tests and for other extensions. */
export interface Api {
  /** The state now, if the document is an open experiment. */
  state(uri: vscode.Uri): ExperimentState | undefined;
  /** The state once the present text has been run, which this starts if need be. */
  settled(uri: vscode.Uri): Promise<ExperimentState | undefined>;
  workbenches(): { uri: string; locked: boolean; title: string; visible: boolean }[];
}

export function createApi(experiments: Experiments, workbenches: Workbenches): Api {
  const state = (uri: vscode.Uri) => {
    const model = experiments.find(uri)?.model;
    return model && { status: model.status, ...model.shown, problems: model.problems };
  };
  return {
    state,
    settled: async (uri) => {
      await (await experiments.load(uri)).model.settled();
      return state(uri);
    },
    workbenches: () =>
      workbenches.all().map(({ experiment, locked, panel: { title, visible } }) => ({
        uri: experiment.model.key,
        locked,
        title,
        visible,
      })),
  };
}

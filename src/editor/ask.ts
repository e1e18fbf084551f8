import * as vscode from 'vscode';
import type { Progress } from '../numerics/progress';
import { TimeLeft } from '../numerics/time-left';
import type { Problem } from '../results/problem';
import { describeProblem } from '../results/problem';
import { formatTimeLeft } from '../results/progress-text';
import type { Jobs } from '../worker/client';
import type { Answer, Call, Question, Service } from '../worker/services';

/** Puts questions to the worker that answers them. A cancelled question gives undefined; a failure throws. */
export class Asker {
  private asked = 0;

  constructor(private readonly jobs: Jobs<unknown, Call>) {}

  async ask<S extends Service>(
    service: S,
    question: Question<S>,
    token?: vscode.CancellationToken,
    progress?: Progress,
  ): Promise<Answer<S> | undefined> {
    const key = `question ${this.asked++}`;
    const listener = token?.onCancellationRequested(() => this.jobs.cancel(key));
    const ending = await this.jobs.submit(key, { service, question }, progress);
    listener?.dispose();
    if (ending.type === 'failed') throw new Error(ending.message);
    return ending.type === 'done' ? (ending.reply as Answer<S>) : undefined;
  }

  /** The same, with a notification that shows progress and can cancel. */
  askVisibly<S extends Service>(
    title: string,
    service: S,
    question: Question<S>,
  ): Thenable<Answer<S> | undefined> {
    const options = { title, location: vscode.ProgressLocation.Notification, cancellable: true };
    return vscode.window.withProgress(options, (bar, token) => {
      let shown = 0;
      const timeLeft = new TimeLeft();
      return this.ask(service, question, token, (fraction) => {
        const left = timeLeft.after(fraction);
        const message = left === undefined ? '' : formatTimeLeft(left);
        bar.report({ increment: 100 * Math.max(0, fraction - shown), message });
        shown = Math.max(shown, fraction);
      });
    });
  }
}

/** Notifications turn [text](command:…) into links, and the user's text must stay text. */
export const plainMessage = (text: string) => text.replaceAll('](', ']\u200b(');

export function refusal([first]: Problem[]): Error {
  return new Error(`Line ${first.line}: ${describeProblem(first)}`);
}

/** What the sidebar says of a file: an icon, a few words, and the rest on hover. */
import * as vscode from 'vscode';
import { formatCount } from '../../numerics/wording';
import { describeProblem } from '../../results/problem';
import type { Finding } from '../../results/result';
import type { ExperimentModel } from '../model';
import { statusText, summaryText, warningsText } from '../status-text';

export interface State {
  icon: vscode.ThemeIcon;
  text: string;
  detail?: string;
}

const coloured = (icon: string, colour: string) => new vscode.ThemeIcon(icon, new vscode.ThemeColor(colour));
const ICONS = {
  good: coloured('pass', 'testing.iconPassed'),
  caution: coloured('warning', 'list.warningForeground'),
  bad: coloured('error', 'list.errorForeground'),
  busy: new vscode.ThemeIcon('loading~spin'),
  unknown: new vscode.ThemeIcon('question'),
  idle: new vscode.ThemeIcon('circle-large-outline'),
};

export const NOT_RUN: State = { icon: ICONS.idle, text: statusText(undefined) };
export const CHECKING: State = { icon: ICONS.idle, text: 'Checking…' };

export function experimentState({ status, shown, problems }: ExperimentModel): State {
  if (problems.length > 0) {
    const detail = problems.map((problem) => `Line ${problem.line}: ${describeProblem(problem)}`).join('\n');
    return { icon: ICONS.bad, text: formatCount(problems.length, 'problem'), detail };
  }
  if (status?.state === 'current' && shown) {
    const [warnings, detail] = [warningsText(shown.result), summaryText(shown.result)];
    return warnings
      ? { icon: ICONS.caution, text: warnings, detail }
      : { icon: ICONS.good, text: statusText(status), detail };
  }
  if (status?.state === 'failed') return { icon: ICONS.bad, text: 'Failed', detail: status.message };
  if (status?.state === 'waiting')
    return { icon: ICONS.idle, text: 'Waiting for Run', detail: status.reason };
  return { icon: status?.state === 'running' ? ICONS.busy : ICONS.idle, text: statusText(status) };
}

export function resultState(changes: Finding[]): State {
  const detail = changes.map(({ text }) => text).join('\n');
  if (changes.length === 0) return { icon: ICONS.good, text: 'Up to date' };
  return changes.some(({ tone }) => tone === 'caution')
    ? { icon: ICONS.caution, text: 'Out of date', detail }
    : { icon: ICONS.unknown, text: 'Cannot be checked', detail };
}

export const unreadable = (detail: string): State => ({ icon: ICONS.bad, text: 'Unreadable', detail });

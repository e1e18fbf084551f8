import * as vscode from 'vscode';
import type { Pace } from './model';

const settings = () => vscode.workspace.getConfiguration('reperr');

export type InlinePart = 'plots' | 'hovers' | 'hints' | 'codeLens' | 'quickFixes';

export const isOn = (part: InlinePart): boolean => settings().get(`inline.${part}`) !== false;

export function numberSetting(name: string, usual: number, least: number): number {
  const value = settings().get(name);
  return typeof value === 'number' ? Math.max(least, value) : usual;
}

export function pace(): Pace {
  return {
    onType: settings().get('runOnType') !== false,
    // A timer cannot wait longer than about 24 days.
    costlyMilliseconds: 1000 * Math.min(1e6, numberSetting('costlySeconds', 3, 0)),
  };
}

/** The file `*.reperr-result.json`: a result, and what it was made from. */
import { version as workbench } from '../../package.json';
import type { Result } from './result';

export const WORKBENCH_VERSION: string = workbench;

export interface SavedResult extends Result {
  /** The version of the workbench that wrote it. */
  workbench: string;
  /** The path is relative to the saved file, with forward slashes; an untitled experiment has none. */
  experiment: { path?: string; text: string };
}

/** An entry a line, but a flat list on one line: short, and a change shows where it is in a diff. */
function layOut(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
  const inner = `${indent} `;
  if (Array.isArray(value)) {
    if (value.every((item) => typeof item !== 'object' || item === null)) return JSON.stringify(value);
    return `[\n${value.map((item) => inner + layOut(item, inner)).join(',\n')}\n${indent}]`;
  }
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  if (entries.length === 0) return '{}';
  const lines = entries.map(([key, item]) => `${inner}${JSON.stringify(key)}: ${layOut(item, inner)}`);
  return `{\n${lines.join(',\n')}\n${indent}}`;
}

export function serialiseResult(result: Result, experiment: SavedResult['experiment']): string {
  const { version, kind, title, ...rest } = result;
  const saved: SavedResult = { version, kind, title, workbench, experiment, ...rest };
  return `${layOut(saved, '')}\n`;
}

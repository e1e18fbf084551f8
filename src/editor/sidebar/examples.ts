import * as vscode from 'vscode';
import {
  readExamples,
  RECOMMENDED,
  START_HERE,
  type Example,
  type ExampleGroup,
} from '../../assist/examples';
import { plainSymbols } from '../../figures/drawing/subscripts';

type Row = ExampleGroup | Example;

function itemOf(row: Row): vscode.TreeItem {
  if ('heading' in row) return new vscode.TreeItem(row.heading, vscode.TreeItemCollapsibleState.Collapsed);
  const first = row.name === RECOMMENDED;
  return {
    label: `${first ? `${START_HERE}: ` : ''}${plainSymbols(row.title)}`,
    tooltip: plainSymbols(`${row.title}\n${row.summary}`),
    iconPath: new vscode.ThemeIcon(first ? 'star-full' : 'graph-line'),
    command: { command: 'reperr.newExperiment', title: 'Open a Copy', arguments: [row.name] },
  };
}

/** The recommended example, then the questions, each with its examples. */
export function registerExamples(folder: string): vscode.Disposable {
  return vscode.window.registerTreeDataProvider<Row>('reperr.examples', {
    getTreeItem: itemOf,
    async getChildren(row) {
      if (row) return 'heading' in row ? row.examples : [];
      const groups = await readExamples(folder);
      return groups.flatMap((group): Row[] => (group.heading === START_HERE ? group.examples : [group]));
    },
  });
}

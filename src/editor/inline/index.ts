/** What is shown inside the text of an experiment. */
import * as vscode from 'vscode';
import { DOCUMENTS } from '../documents';
import type { Services } from '../services';
import { Hints } from './hints';
import { Hovers } from './hovers';
import { Lenses } from './lenses';
import { Plots } from './plots';
import { Rooms } from './rooms';
import { InSight } from './in-sight';

export function registerInline({ experiments, asker }: Services): vscode.Disposable {
  const { languages } = vscode;
  const rooms = new Rooms(({ uri }) => experiments.find(uri) !== undefined);
  const plots = new Plots(experiments, asker, rooms);
  const hovers = new Hovers(experiments, asker, plots);
  const [hints, lenses] = [new Hints(experiments, hovers), new Lenses(experiments, rooms)];
  return vscode.Disposable.from(
    new InSight(experiments),
    rooms,
    plots,
    hints,
    lenses,
    languages.registerCodeLensProvider(DOCUMENTS, lenses),
    languages.registerHoverProvider(DOCUMENTS, hovers),
  );
}

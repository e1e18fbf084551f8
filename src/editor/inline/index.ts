/** What is shown inside the text of an experiment. */
import * as vscode from 'vscode';
import type { Services } from '../services';
import { Hints } from './hints';
import { Hovers } from './hovers';
import { Lenses } from './lenses';
import { Plots } from './plots';
import { InSight } from './in-sight';

/** Any document can be made an experiment, whatever its language; the providers look it up. */
const DOCUMENTS = [{ language: 'json' }, { language: 'jsonc' }, { scheme: 'untitled' }];

export function registerInline({ experiments, asker }: Services): vscode.Disposable {
  const { languages } = vscode;
  const [hints, lenses] = [new Hints(experiments), new Lenses(experiments)];
  return vscode.Disposable.from(
    new InSight(experiments),
    new Plots(experiments, asker),
    hints,
    lenses,
    languages.registerInlayHintsProvider(DOCUMENTS, hints),
    languages.registerCodeLensProvider(DOCUMENTS, lenses),
    languages.registerHoverProvider(DOCUMENTS, new Hovers(experiments, asker)),
  );
}

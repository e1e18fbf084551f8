/** Runs inside the extension host, of code-server and of desktop VS Code alike, on an empty folder. */
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { forecastColumn, longRun, smoother } from '../support/experiments';

const { commands, window, workspace } = vscode;
const extension = () => vscode.extensions.getExtension('reperr.reperr');

async function until(what, condition) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
    const value = await condition();
    if (value) return value;
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  throw new Error(`Timed out waiting for ${what}.`);
}

async function open(name, experiment) {
  const uri = vscode.Uri.joinPath(workspace.workspaceFolders[0].uri, `${name}.reperr.json`);
  await workspace.fs.writeFile(uri, Buffer.from(JSON.stringify(experiment, null, 2)));
  return (await window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One })).document;
}

async function replace(document, text, replacement) {
  const offset = document.getText().indexOf(text);
  const range = new vscode.Range(document.positionAt(offset), document.positionAt(offset + text.length));
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, range, replacement);
  assert.ok(await workspace.applyEdit(edit));
}

async function assertForecastVariance(document, model) {
  const { status, result, revision } = await extension().exports.settled(document.uri);
  assert.equal(status.state, 'current');
  assert.equal(revision, document.version);
  const [got, wanted] = [result.cases[0].values.forecastVariance, Math.max(...forecastColumn(model))];
  assert.ok(Math.abs(got - wanted) < 1e-12, `forecastVariance is ${got}, not ${wanted}`);
}

const TESTS = {
  async 'opening an experiment activates the extension and its commands'() {
    await open('first', smoother());
    await until('activation', () => extension().isActive);
    const registered = await commands.getCommands();
    for (const { command } of extension().packageJSON.contributes.commands) {
      assert.ok(registered.includes(command), `${command} is not registered`);
    }
  },

  async 'the workbench opens beside the text and follows unsaved edits'() {
    const document = await open('edited', smoother());
    await commands.executeCommand('reperr.openWorkbenchToSide');
    const beside = () => window.tabGroups.all[1]?.activeTab?.input instanceof vscode.TabInputWebview;
    await until('a webview in the second group', beside);
    await assertForecastVariance(document, {});
    await replace(document, '0.125', '0.3');
    await assertForecastVariance(document, { beta: 0.3 });
    assert.ok(document.isDirty);
  },

  async 'an error of meaning is marked on its value until it is mended'() {
    const document = await open('finer', smoother({ points: 99 }));
    const marks = () => vscode.languages.getDiagnostics(document.uri);
    const mark = await until('a diagnostic', () => marks()[0]);
    assert.equal(document.getText(mark.range), '99');
    assert.equal(mark.severity, vscode.DiagnosticSeverity.Error);
    await replace(document, '99', '9');
    await until('the diagnostic to go', () => marks().length === 0);
  },

  async 'Cancel stops a long run, and the next one works'() {
    const { uri } = await open('long', longRun());
    const status = () => extension().exports.state(uri)?.status;
    await commands.executeCommand('reperr.run');
    await until('progress', () => status()?.fraction > 0);
    await commands.executeCommand('reperr.cancel');
    assert.equal(status().state, 'cancelled');
    await assertForecastVariance(await open('next', smoother()), {});
  },

  async 'New Experiment gives an unsaved example that runs'() {
    await commands.executeCommand('reperr.newExperiment', 'smoother-truncation');
    const document = await until('the copy', () => workspace.textDocuments.find((each) => each.isUntitled));
    const { status, result, problems } = await extension().exports.settled(document.uri);
    assert.deepEqual([status.state, result.kind, problems], ['current', 'smoother', []]);
  },
};

async function closeAll() {
  for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await window.showTextDocument(document, { viewColumn: vscode.ViewColumn.One });
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await commands.executeCommand('workbench.action.closeAllEditors');
}

export async function run() {
  const failures = [];
  for (const [name, test] of Object.entries(TESTS)) {
    await test().catch((error) => failures.push(`${name}: ${error.stack}`));
    await closeAll();
  }
  console.log(`${Object.keys(TESTS).length - failures.length} passed, ${failures.length} failed`);
  if (failures.length > 0) throw new Error(failures.join('\n\n'));
}

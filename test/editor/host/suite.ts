/** Runs inside the extension host, of code-server and of desktop VS Code alike, on an empty folder. */
import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import { departureTable } from '../../support/departure-table';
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

const stateOf = (uri) => extension().exports.state(uri);

/** Every thread that the extension has sent a job to, with the last request. */
const threads = new Map();
const { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (message) {
  threads.set(this, message.request);
  postMessage.call(this, message);
};

/** The live heap of this thread, in MB. */
function heap() {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  return process.memoryUsage().heapUsed / 1e6;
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

  async 'each fault is reported once, and keys and figures still complete'() {
    const document = await open('faults', smoother({ beta: 0.125 }));
    const marks = () =>
      vscode.languages.getDiagnostics(document.uri).map(({ source, severity }) => `${source} ${severity}`);
    const offered = async (before) => {
      const position = document.positionAt(document.getText().indexOf(before) + 1);
      const list = await commands.executeCommand(
        'vscode.executeCompletionItemProvider',
        document.uri,
        position,
      );
      return list.items.map(({ label }) => label.label ?? label);
    };
    await replace(document, '"kind"', '"figures": ["kernal"], "kind"');
    await extension().exports.settled(document.uri);
    await until('a warning', () => String(marks()) === `reperr ${vscode.DiagnosticSeverity.Warning}`);
    assert.ok((await offered('"kernal"')).includes('kernel'));
    await replace(document, '"beta"', '"bet"');
    // The JSON service has read the text by the time that it completes it.
    await until('the key on offer', async () => (await offered('"bet"')).includes('beta'));
    await new Promise((resolve) => setTimeout(resolve, 1000));
    assert.deepEqual(marks(), [`reperr ${vscode.DiagnosticSeverity.Error}`]);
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

  async 'an example of every kind runs from the installed package'() {
    const folder = join(extension().extensionPath, 'examples');
    const kinds = [
      'smoother',
      'two-attractor',
      'resolution',
      'tuning',
      'departures',
      'network',
      'cross-validation',
      'field',
    ];
    for (const name of [
      ...kinds.map((kind) => readdirSync(folder).find((file) => file.startsWith(kind))),
      'field-sea.reperr.json',
    ]) {
      const { status, result } = await extension().exports.settled(vscode.Uri.file(join(folder, name)));
      assert.equal(status.state, 'current', `${name}: ${JSON.stringify(status)}`);
      assert.ok(name.startsWith(result.kind) && result.figures.length > 0);
    }
  },

  async 'outside the workspace, a path with blanks, accents and backslashes works, until its file is deleted'() {
    const folder = mkdtempSync(join(tmpdir(), 'données à part '));
    const [path, table] = [join(folder, 'été 1.reperr.json'), join(folder, 'mer du Nord é.csv')];
    const data = {
      files: ['.\\mer du Nord é.csv'],
      columns: { observation: 'sst_obs', background: 'sst_model' },
    };
    writeFileSync(table, departureTable(0.375));
    writeFileSync(path, JSON.stringify({ kind: 'departures', data }));
    try {
      const { uri } = (await window.showTextDocument(vscode.Uri.file(path))).document;
      await until('a result', () => stateOf(uri)?.status?.state === 'current');
      // The watcher starts a moment after the run, so the file comes and goes until that is seen.
      await until('the missing file to be noticed', async () => {
        writeFileSync(table, '');
        rmSync(table);
        await new Promise((resolve) => setTimeout(resolve, 1000));
        return stateOf(uri).problems[0]?.cause.includes('no such file');
      });
      writeFileSync(table, departureTable(0.625));
      await until(
        'the new numbers',
        () => Math.abs(stateOf(uri).result.cases[0].values.meanOmb - 0.625) < 1e-9,
      );
    } finally {
      rmSync(folder, { recursive: true });
    }
  },

  async 'a worker that is killed in mid-run is reported, and the next text runs'() {
    const document = await open('killed', { ...longRun(), title: 'To be killed' });
    await commands.executeCommand('reperr.run');
    await until('progress', () => stateOf(document.uri)?.status?.fraction > 0);
    for (const [thread, request] of threads)
      if (request?.text?.includes('To be killed')) await thread.terminate();
    await until('the failure', () => stateOf(document.uri).status.state === 'failed');
    await replace(document, document.getText(), JSON.stringify(smoother({ beta: 0.2 })));
    await assertForecastVariance(document, { beta: 0.2 });
  },

  async 'after 2,000 quick edits the result matches the text, and memory is flat'() {
    const document = await open('hurried', smoother({ beta: 0.25 }));
    await commands.executeCommand('reperr.openWorkbenchToSide');
    const editor = await window.showTextDocument(document, { viewColumn: vscode.ViewColumn.One });
    const end = document.positionAt(document.getText().indexOf('0.25') + 4);
    editor.selection = new vscode.Selection(end, end);
    const type = (text) => commands.executeCommand('type', { text });
    const [first, sizes] = [document.version, []];
    for (let round = 1; round <= 100; round++) {
      // Ten keys, the last of which breaks the text, and ten deletions, with no wait between them.
      const keys = [...`${String(round).padStart(3, '0')}123456-`];
      await Promise.all(keys.map(type));
      await Promise.all(keys.map(() => commands.executeCommand('deleteLeft')));
      if (round % 50 !== 0) continue;
      await type('7');
      await until('the last edit', () => document.getText().includes('0.257'));
      await assertForecastVariance(document, { beta: 0.257 });
      await commands.executeCommand('deleteLeft');
      sizes.push({ heap: heap(), all: process.memoryUsage.rss() / 1e6 });
    }
    assert.ok(document.version - first >= 2000, `only ${document.version - first} edits`);
    console.log(`Memory after 1,000 and 2,000 edits: ${JSON.stringify(sizes)}`);
    assert.ok(sizes[1].heap - sizes[0].heap < 10, JSON.stringify(sizes));
  },
};

async function closeAll() {
  // Newer versions edit their own settings.json as they start.
  for (const document of workspace.textDocuments.filter(
    ({ isDirty, uri }) => isDirty && uri.path.endsWith('.reperr.json'),
  )) {
    await window.showTextDocument(document, { viewColumn: vscode.ViewColumn.One });
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await commands.executeCommand('workbench.action.closeAllEditors');
}

export async function run() {
  const failures = [];
  for (const [name, test] of Object.entries(TESTS)) {
    await test().catch((error) => failures.push(`${name}: ${error.stack}`));
    await closeAll().catch((error) => failures.push(`closing after ${name}: ${error.stack}`));
  }
  console.log(`${Object.keys(TESTS).length - failures.length} passed, ${failures.length} failed`);
  if (failures.length > 0) throw new Error(failures.join('\n\n'));
}

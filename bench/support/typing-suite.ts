/** Runs inside the extension host, and prints its measures as one line of JSON. */
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';

const { commands, window } = vscode;
const SCHEDULE = '/proc/thread-self/schedstat';
const KEYSTROKES = 60;

/** This thread's processor time where Linux gives it, since on few cores the browser also takes turns. */
const clock = existsSync(SCHEDULE)
  ? () => parseInt(readFileSync(SCHEDULE, 'utf8')) / 1e6
  : () => performance.now();

/** The longest stretch between two turns of the event loop, by that clock and by the wall's. */
async function longestHold(work: () => Promise<void>) {
  const longest = { held: 0, wall: 0 };
  let last = [clock(), performance.now()];
  const timer = setInterval(() => {
    const now = [clock(), performance.now()];
    longest.held = Math.max(longest.held, now[0] - last[0]);
    longest.wall = Math.max(longest.wall, now[1] - last[1]);
    last = now;
  }, 1);
  await work();
  clearInterval(timer);
  return longest;
}

/** Types digit after digit over the one that follows the key, with the panel and all inline parts on. */
async function typeIn(
  extension: vscode.Extension<{ settled(uri: vscode.Uri): Promise<unknown> }>,
  name: string,
  key: RegExp,
) {
  const uri = vscode.Uri.joinPath(extension.extensionUri, 'examples', `${name}.reperr.json`);
  const editor = await window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.One });
  await commands.executeCommand('reperr.openWorkbenchToSide');
  await extension.exports.settled(uri);
  const match = key.exec(editor.document.getText());
  if (!match) throw new Error(`${name} has no ${key}.`);
  const at = editor.document.positionAt(match.index + match[0].length);
  const type = async (count: number) => {
    for (let stroke = 0; stroke < count; stroke++) {
      await editor.edit((edit) =>
        edit.replace(new vscode.Range(at, at.translate(0, 1)), String(2 + (stroke % 3))),
      );
      await (stroke % 6 === 5 ? extension.exports.settled(uri).then(() => pause(300)) : pause(100));
    }
  };
  await type(6);
  const longest = await longestHold(() => type(KEYSTROKES));
  await commands.executeCommand('workbench.action.files.revert');
  return longest;
}

export async function run() {
  const extension = vscode.extensions.getExtension('reperr.reperr');
  if (!extension) throw new Error('The extension is not installed.');
  await extension.activate();
  const typing = {
    smoother: await typeIn(extension, 'smoother-gaussian', /"beta": "1\//),
    resolution: await typeIn(extension, 'resolution-footprint', /"length": "?/),
    field: await typeIn(extension, 'field-sea', /"factor": /),
  };
  console.log(`measures ${JSON.stringify(typing)}`);
}

import * as vscode from 'vscode';
import { DataError } from '../data/data-file';
import { messageOf } from '../worker/protocol';
import { plainMessage } from './ask';

export type Command = (...args: unknown[]) => unknown;

/** Shows what a command throws as a plain message. */
export function reporting(command: Command): Command {
  return async (...args) => {
    try {
      await command(...args);
    } catch (error) {
      const message = error instanceof DataError ? `${error.message} ${error.fix}` : messageOf(error);
      void vscode.window.showErrorMessage(plainMessage(message));
    }
  };
}

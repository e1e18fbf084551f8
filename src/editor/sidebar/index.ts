import type * as vscode from 'vscode';
import { register, type Services } from '../services';

export const registerSidebar: (services: Services) => vscode.Disposable = () => register({});

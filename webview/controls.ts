/** The only file that imports the toolkit, so that it can be swapped. */
// This import must come before the toolkit's, which probes for styles as it loads.
import { endStyleProbe } from './style-probe';
import { provideVSCodeDesignSystem, vsCodeButton, vsCodeTextField } from '@vscode/webview-ui-toolkit';
import { element } from './dom';

endStyleProbe();
provideVSCodeDesignSystem().register(vsCodeButton(), vsCodeTextField());

/** Each has its picture in styles/icons.css. */
type Icon = 'run' | 'source' | 'locked' | 'unlocked' | 'previous' | 'next' | 'reset';
type Button = HTMLElement & { disabled: boolean };

export function button(text: string, onClick: () => void, appearance = 'icon'): Button {
  const node = document.createElement('vscode-button') as Button;
  node.setAttribute('appearance', appearance);
  node.setAttribute('aria-label', text);
  node.textContent = text;
  node.addEventListener('click', () => node.disabled || onClick());
  return node;
}

export function setIcon(node: Button, name: Icon, label: string): void {
  node.replaceChildren(element('span', `icon icon-${name}`));
  node.title = label;
  node.setAttribute('aria-label', label);
}

export function iconButton(name: Icon, label: string, onClick: () => void): Button {
  const node = button(label, onClick);
  setIcon(node, name, label);
  return node;
}

export function searchField(label: string, onInput: (text: string) => void): HTMLElement {
  const node = document.createElement('vscode-text-field') as HTMLElement & { value: string };
  node.setAttribute('placeholder', label);
  node.append(element('span', 'unseen', label));
  node.addEventListener('input', () => onInput(node.value));
  return node;
}

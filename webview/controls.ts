/** The only file that imports the toolkit, so that it can be swapped. */
import { endStyleProbe } from './style-probe';
import { provideVSCodeDesignSystem, vsCodeButton, vsCodeTextField } from '@vscode/webview-ui-toolkit';
import { element } from './dom';

endStyleProbe();
provideVSCodeDesignSystem().register(vsCodeButton(), vsCodeTextField());

/** Strokes on a grid of 16 by 16. */
const ICONS = {
  run: 'M4.5 2.5v11l8.5-5.5z',
  source: 'M5 4.5 1.5 8 5 11.5M11 4.5 14.5 8 11 11.5M9.2 3 6.8 13',
  locked: 'M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5',
  unlocked: 'M3.5 7.5h9v6h-9zM5.5 7.5V4a2.5 2.5 0 0 1 5 0',
  previous: 'M10 3.5 5.5 8l4.5 4.5',
  next: 'M6 3.5 10.5 8 6 12.5',
  reset: 'M2.5 2.5V6H6M2.8 6a5.5 5.5 0 1 1 0 4',
};

type Icon = keyof typeof ICONS;
type Button = HTMLElement & { disabled: boolean };

function icon(name: Icon): SVGElement {
  const namespace = 'http://www.w3.org/2000/svg';
  const svg = document.createElementNS(namespace, 'svg');
  svg.setAttribute('viewBox', '0 0 16 16');
  svg.setAttribute('aria-hidden', 'true');
  svg.classList.add('icon');
  svg.appendChild(document.createElementNS(namespace, 'path')).setAttribute('d', ICONS[name]);
  return svg;
}

export function button(text: string, onClick: () => void, appearance = 'icon'): Button {
  const node = document.createElement('vscode-button') as Button;
  node.setAttribute('appearance', appearance);
  node.setAttribute('aria-label', text);
  node.textContent = text;
  node.addEventListener('click', () => node.disabled || onClick());
  return node;
}

export function setIcon(node: Button, name: Icon, label: string): void {
  node.replaceChildren(icon(name));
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

/** The only file that imports the toolkit, so that it can be swapped. */
// This import must come before the toolkit's, which probes for styles as it loads.
import { endStyleProbe } from './style-probe';
import { html } from '@microsoft/fast-element';
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeDropdown,
  vsCodeOption,
  vsCodePanels,
  vsCodePanelTab,
  vsCodePanelView,
  vsCodeTag,
  vsCodeTextField,
} from '@vscode/webview-ui-toolkit';
import { element, setText } from './dom';

endStyleProbe();
provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeDropdown(),
  vsCodeOption(),
  vsCodePanels(),
  vsCodePanelTab(),
  vsCodePanelView(),
  // Its own template has an inline style, which the content security policy refuses.
  vsCodeTag({ template: html`<span class="control" part="control"><slot></slot></span>` }),
  vsCodeTextField(),
);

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

function control(
  name: string,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElement {
  const node = document.createElement(`vscode-${name}`);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
  node.append(...children);
  return node;
}

export const tag = (className: string, ...content: (Node | string)[]): HTMLElement =>
  control('tag', { class: className }, ...content);

export class Dropdown {
  readonly node: HTMLElement & { value?: string };

  constructor(label: string, onChange: (value: string) => void) {
    this.node = control('dropdown', { 'aria-label': label, position: 'below' });
    this.node.addEventListener('change', () => onChange(this.node.value ?? ''));
  }

  fill(options: [value: string, content: (Node | string)[]][], chosen: string): void {
    this.node.replaceChildren(
      ...options.map(([value, content]) =>
        control('option', value === chosen ? { value, selected: '' } : { value }, ...content),
      ),
    );
  }
}

/** A strip of tabs, with the view of the one in front. */
export class Panels<Id extends string> {
  readonly node: HTMLElement & { activeid?: string; activeindicator?: boolean } = control('panels', {});
  private readonly tabs = new Map<Id, HTMLElement>();
  private front?: Id;

  /** @param onChoose Called when the user brings a tab to the front. */
  constructor(views: Record<Id, HTMLElement>, onChoose: (id: Id) => void) {
    this.node.activeindicator = false;
    for (const id of Object.keys(views) as Id[]) {
      const tab = control('panel-tab', { id: `tab-${id}` });
      this.tabs.set(id, tab);
      this.node.append(tab, control('panel-view', { id: `view-${id}` }, views[id]));
    }
    this.node.addEventListener('change', ({ target }) => {
      const id = this.node.activeid?.replace('tab-', '') as Id;
      if (target === this.node && id !== this.front) onChoose((this.front = id));
    });
  }

  /** Tabs without a label are hidden. */
  show(labels: Partial<Record<Id, string>>, front: Id): void {
    for (const [id, tab] of this.tabs) {
      tab.hidden = labels[id] === undefined;
      setText(tab, labels[id] ?? '');
    }
    this.front = front;
    this.node.activeid = `tab-${front}`;
  }
}

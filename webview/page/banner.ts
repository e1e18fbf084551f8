import type { Finding } from '../../src/results/result';
import { button } from '../controls';
import { element, sameData } from '../dom';

interface Action {
  label: string;
  run: () => void;
}

/** Sentences about what is shown, each with the same action if there is one. */
export class Banner {
  readonly node: HTMLElement;
  private shown: Finding[] = [];

  constructor(
    className: string,
    private readonly action?: Action,
  ) {
    this.node = element('div', `banners ${className}`);
    this.node.role = 'status';
  }

  show(notes: Finding[]): void {
    if (sameData(notes, this.shown)) return;
    this.shown = notes;
    this.node.replaceChildren(...notes.map((note) => this.row(note)));
  }

  private row({ text, tone }: Finding): HTMLElement {
    const row = element('p', `banner ${tone ?? ''}`, element('span', '', text));
    if (this.action) row.append(button(this.action.label, this.action.run, 'secondary'));
    return row;
  }
}

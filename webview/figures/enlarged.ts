import { element } from '../dom';

/**
 * Lends a card's content to a dialog that fills the panel. The card keeps its size meanwhile, so that the page stays
 * where it was. The dialog is no part of the card, which an edit may move or hide.
 */
export class Enlargement {
  private dialog?: HTMLDialogElement;

  constructor(
    private readonly card: HTMLElement,
    private readonly onChange: () => void,
  ) {}

  get isOpen(): boolean {
    return this.dialog !== undefined;
  }

  open(label: string): void {
    if (this.dialog) return;
    const focused = document.activeElement;
    this.card.style.height = `${this.card.offsetHeight}px`;
    const content = element('figure', 'card', ...this.card.childNodes);
    const dialog = (this.dialog = element('dialog', 'enlarged', content));
    dialog.ariaLabel = label;
    dialog.addEventListener('cancel', () => this.close());
    dialog.addEventListener('close', () => {
      if (this.dialog === dialog) this.close();
      if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
    });
    document.body.append(dialog);
    dialog.showModal();
    this.onChange();
  }

  close(): void {
    const { dialog } = this;
    if (!dialog) return;
    this.dialog = undefined;
    dialog.close();
    this.card.append(...dialog.children[0].childNodes);
    this.card.style.height = '';
    dialog.remove();
    this.onChange();
  }
}

import { element } from './dom';
import { post, state } from './host';

type Content = string | Uint8Array;

/** Offers a figure or a table as a file, named after the experiment and its own id. */
export function exportButton(
  format: string,
  id: () => string,
  content: () => Content | Promise<Content>,
): HTMLElement {
  const node = element('button', 'toggle export', format.toUpperCase());
  node.title = node.ariaLabel = `Export as ${format.toUpperCase()}`;
  const save = async () => {
    const stem = state.source?.name.replace(/(\.reperr(-result)?)?\.jsonc?$/, '') ?? 'result';
    post({ type: 'save', name: `${stem}.${id()}.${format}`, content: await content() });
  };
  node.addEventListener('click', () => {
    node.setCustomValidity('');
    save().catch((error: unknown) => {
      node.setCustomValidity(`The export failed. ${String(error)}`);
      node.reportValidity();
    });
  });
  return node;
}

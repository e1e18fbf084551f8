import { plainSymbols, withSubscripts } from '../src/figures/drawing/subscripts';
import type { Method } from '../src/results/result';
import { symbolsOf, withSymbols } from '../src/results/symbols';

/** An element. Strings become text nodes, so a user's text is never read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className = '',
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** Leaves equal text alone, which keeps a selection and spares screen readers a repeat. */
export function setText(node: HTMLElement, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

let symbols = symbolsOf();

/** The meanings that text shows on hover from now on. */
export function explainSymbols(method?: Method): void {
  const next = symbolsOf(method);
  if (!sameData(next, symbols)) symbols = next;
}

/** What each symbol of the result on show means. */
export const knownSymbols = (): Record<string, string> => symbols;

/** Text with the subscripts of its symbols lowered. */
export const lowered = (text: string): (Node | string)[] =>
  withSubscripts(text, (part) => element('sub', '', part)).filter(Boolean);

/** Known symbols explain themselves on hover. All else stays as it is, since it may be a name from the user's data. */
export const explained = (text: string): (Node | string)[] =>
  withSymbols(text, symbols, (symbol, meaning) =>
    Object.assign(element('abbr', '', ...lowered(symbol)), { title: plainSymbols(meaning) }),
  );

/** The workbench's own sentences: every symbol is lowered, and the known ones are explained. */
export const richText = (text: string): (Node | string)[] =>
  explained(text).flatMap((part) => (typeof part === 'string' ? lowered(part) : part));

const richTexts = new WeakMap<HTMLElement, [text: string, symbols: object]>();

export function setRichText(node: HTMLElement, text: string): void {
  const [shown, explained] = richTexts.get(node) ?? [];
  if (shown === text && explained === symbols) return;
  richTexts.set(node, [text, symbols]);
  node.replaceChildren(...(text ? richText(text) : []));
}

/** Moves only the children that are out of place, so the others keep their focus and scroll. */
export function arrange(parent: HTMLElement, children: HTMLElement[]): void {
  const wanted = new Set<Element>(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  children.forEach((child, i) => {
    if (parent.children[i] !== child) parent.insertBefore(child, parent.children[i] ?? null);
  });
}

export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a))
    return Array.isArray(b) && a.length === b.length && a.every((v, i) => sameData(v, b[i]));
  return sameData(Object.entries(a), Object.entries(b));
}

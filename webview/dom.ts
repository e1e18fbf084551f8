import { withSubscripts } from '../src/figures/drawing/subscripts';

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

/** Text with the subscripts of its symbols lowered. */
export function richText(text: string): (Node | string)[] {
  return withSubscripts(text, (part) => element('sub', '', part));
}

const richTexts = new WeakMap<HTMLElement, string>();

export function setRichText(node: HTMLElement, text: string): void {
  if (richTexts.get(node) === text) return;
  richTexts.set(node, text);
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

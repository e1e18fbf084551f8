/** Text inside SVG and HTML stays text. XML forbids most control characters even when escaped. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (c) => (c === '\n' || c === '\t' ? c : ' '))
    .replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
}

export type Attributes = Record<string, string | number | undefined>;

/** An element. The content is markup already: pass any text through `escapeMarkup`. */
export function tag(name: string, attributes: Attributes = {}, content = ''): string {
  const written = Object.entries(attributes).flatMap(([key, value]) =>
    value === undefined
      ? []
      : ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escapeMarkup(value)}"`,
  );
  return `<${name}${written.join('')}>${content}</${name}>`;
}

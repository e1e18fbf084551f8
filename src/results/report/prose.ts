/** Text as HTML: subscripts lowered, and symbols explained on hover. */
import { plainSymbols, withSubscripts } from '../../figures/drawing/subscripts';
import { escapeMarkup, tag } from '../../figures/markup';
import type { Method } from '../result';
import { symbolsOf, withSymbols } from '../symbols';

export const lowered = (text: string): string =>
  withSubscripts(text, (part) => ({ part }))
    .map((each) => (typeof each === 'string' ? escapeMarkup(each) : tag('sub', {}, each.part)))
    .join('');

export class Prose {
  /** The symbols met so far, with their meanings. Paper has no hover, so the report lists them. */
  readonly met = new Map<string, string>();
  private readonly symbols: Record<string, string>;

  constructor(method?: Method) {
    this.symbols = symbolsOf(method);
  }

  html(text: string): string {
    return withSymbols(text, this.symbols, (symbol, meaning) => ({ symbol, meaning }))
      .map((part) => {
        if (typeof part === 'string') return lowered(part);
        this.met.set(part.symbol, part.meaning);
        return tag('abbr', { title: plainSymbols(part.meaning) }, lowered(part.symbol));
      })
      .join('');
  }

  /** Nothing, if there is no text. */
  element(name: string, text?: string, className?: string): string {
    return text ? tag(name, { class: className }, this.html(text)) : '';
  }
}

/** An element round some markup, unless there is none. */
export const around = (name: string, className: string | undefined, parts: string[]): string =>
  parts.some(Boolean) ? tag(name, { class: className }, parts.filter(Boolean).join('\n')) : '';

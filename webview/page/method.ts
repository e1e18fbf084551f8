import type { Method } from '../../src/results/result';
import { symbolsOf } from '../../src/results/symbols';
import { element, lowered, richText, sameData } from '../dom';

function sections(method: Method): HTMLElement[] {
  const symbols = Object.entries(symbolsOf(method)).flatMap(([symbol, meaning]) => [
    element('dt', '', ...lowered(symbol)),
    element('dd', '', ...lowered(meaning)),
  ]);
  return [
    ...method.steps.map((step) => element('p', '', ...richText(step))),
    element('h2', '', 'Symbols'),
    element('dl', 'symbols', ...symbols),
    element('h2', '', 'Sources'),
    ...method.sources.map((source) => element('p', 'source', source)),
  ];
}

export class MethodView {
  private shown?: Method;
  readonly node = element('div', 'method');

  show(method?: Method): void {
    if (sameData(method, this.shown)) return;
    this.shown = method;
    this.node.replaceChildren(...(method ? sections(method) : []));
  }
}

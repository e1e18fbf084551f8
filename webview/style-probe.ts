/**
 * As it loads, the toolkit tests for `:focus-visible` by adding a <style>. The content security policy
 * refuses that, and the controls then lose their focus rings. Until `endStyleProbe`, it gets an inert
 * element with a constructed sheet, which answers the same question.
 */
const create = document.createElement.bind(document);

Object.defineProperty(document, 'createElement', {
  configurable: true,
  value: (tag: string, options?: ElementCreationOptions) =>
    tag === 'style' ? Object.assign(create('meta'), { sheet: new CSSStyleSheet() }) : create(tag, options),
});

export function endStyleProbe(): void {
  Reflect.deleteProperty(document, 'createElement');
}

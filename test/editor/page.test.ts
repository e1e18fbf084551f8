import { expect, test } from 'vitest';
import { renderPage } from '../../src/editor/page';

test('the page allows only its own script, under a fresh nonce', () => {
  const sources = { script: 'a".js', style: 'a.css', cspSource: "'self'" };
  const page = renderPage(sources);
  const [, nonce] = /<script nonce="(\w{32})" src="a&quot;\.js">/.exec(page);
  expect(page).toContain(`"default-src 'none'; script-src 'nonce-${nonce}'; style-src 'self';`);
  expect(renderPage(sources)).not.toContain(nonce);
});

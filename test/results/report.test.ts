import { expect, test } from 'vitest';
import { reportHtml } from '../../src/results/report';
import { ANSWERED } from '../support/answered';

const wordsOf = (page) => page.replace(/<(style|svg|nav)[^]*?<\/\1>|<[^>]*>/g, '');

test('the answer, its numbers, the next step and the cautions come before four figures, and the rest after', () => {
  const page = reportHtml(ANSWERED, '{ "kind": 1 }').replace(
    /<svg xmlns[^]*?(?=<figcaption|<\/figure>)/g,
    '',
  );
  const parts = [
    'Lower σo',
    '0.812 K\n95%: 0.75 to 0.9',
    'Next: Add a spatial section.',
    'Alarm: The units differ. More',
    'Caution: Few rows are paired. (wind) More',
    ...[...'bcde'].flatMap((id) => [`Figure ${id}`, `Note ${id}.`]),
    'Findings',
    'They were converted.',
    'Note: Ten rows',
    'More figures',
    'Figure a',
    'Figure f',
    'Errors',
    'T_a',
    'Take γ.',
    'A paper.',
    'kind',
  ];
  const places = parts.map((part) => wordsOf(page).indexOf(part));
  expect(parts.filter((_, i) => places[i] <= (places[i - 1] ?? -1))).toEqual([]);
  for (const [, id] of page.matchAll(/href="#([^"]*)"/g)) expect(page).toContain(`id="${id}"`);
});

test('symbols are explained on hover, and those that are used are listed for print', () => {
  const page = reportHtml(ANSWERED, '');
  expect(page).toMatch(/<abbr title="The standard deviation of observation[^"]*">σ<sub>o<\/sub><\/abbr>/);
  expect(page).toContain('<abbr title="The &#34;ratio&#34;">γ</abbr>');
  expect(page.match(/<dt>/g)).toHaveLength(2);
});

test('of many groups the first stand at the head, all are in the tables, and their text stays text', () => {
  const text = '<img src="x">';
  const line = { case: 0, name: text, cells: [text], verdict: text, reason: text };
  const groups = { columns: [text], lines: Array(14).fill(line), count: 14 };
  const answer = { text, groups, next: { label: text, reason: text, fields: { [text]: text } } };
  const method = { steps: [text], sources: [text], symbols: { [text]: text } };
  const page = reportHtml({ ...ANSWERED, answer, method }, text);
  expect(page.split('<figure>')[0].match(/class="verdict/g)).toHaveLength(12);
  expect(page.match(/class="verdict/g)).toHaveLength(26);
  expect(page).toContain('The tables have 2 more groups.');
  expect(page).not.toMatch(/<img|"x"/);
});

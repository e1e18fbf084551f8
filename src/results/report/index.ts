/** A whole result as one page, with no script and nothing to fetch. */
import { escapeMarkup, tag } from '../../figures/markup';
import { outlineOf, type Outline } from '../outline';
import { caseOnShow } from '../phrases';
import type { Result } from '../result';
import { WORKBENCH_VERSION } from '../version';
import { answerHtml, groupsHtml, MOST_FIRST_GROUPS, warningsHtml } from './answer';
import { figuresHtml, methodHtml, tableHtml } from './evidence';
import { around, Prose } from './prose';
import { STYLE } from './style';

/** The groups again, if the head of the report could not hold them all, or their reasons. */
function allGroups(prose: Prose, { answer }: Outline): string {
  const { lines = [] } = answer?.groups ?? {};
  const reasons = lines.some(({ reason }) => reason);
  if (!answer?.groups || (!reasons && lines.length <= MOST_FIRST_GROUPS)) return '';
  return `<h3>The answer for each group</h3>\n${groupsHtml(prose, answer.groups, reasons)}`;
}

/** What follows the first figures, under its headings. */
function sectionsOf(prose: Prose, result: Result, outline: Outline, experimentText: string) {
  const { cautions, notes, findings, moreFigures, tables, readings } = outline;
  const sections = {
    Findings: around(
      'ul',
      'findings',
      findings.map(({ text, tone }) => prose.element('li', text, tone)),
    ),
    'Warnings and notes': warningsHtml(prose, [...cautions, ...notes]),
    'More figures': figuresHtml(prose, moreFigures),
    Tables: allGroups(prose, outline) + tables.map((table) => tableHtml(prose, table)).join('\n'),
    Data: readings.map((table) => tableHtml(prose, table)).join('\n'),
    Method: methodHtml(prose, result.method),
    Experiment: experimentText && tag('pre', {}, escapeMarkup(experimentText)),
  };
  return Object.entries(sections)
    .filter(([, content]) => content)
    .map(([title, content]) => ({ title, content, id: title.toLowerCase().replaceAll(' ', '-') }));
}

export function reportHtml(result: Result & { workbench?: string }, experimentText: string): string {
  const outline = outlineOf(result);
  const prose = new Prose(result.method);
  const first = [
    answerHtml(prose, outline),
    figuresHtml(prose, outline.figures),
    prose.element('p', caseOnShow(result), 'soft'),
  ];
  const sections = sectionsOf(prose, result, outline, experimentText);
  const links = sections.map(({ id, title }) => tag('a', { href: `#${id}` }, title));
  const origin = `Kind: ${result.kind}. Made with Representation Error Workbench ${result.workbench || WORKBENCH_VERSION}.`;
  return [
    '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    tag('title', {}, escapeMarkup(result.title)),
    `<style>${STYLE}</style>\n</head>\n<body>`,
    around('header', undefined, [tag('h1', {}, escapeMarkup(result.title)), around('nav', undefined, links)]),
    ...first,
    ...sections.map(({ id, title, content }) =>
      tag('section', { id }, `${tag('h2', {}, title)}\n${content}`),
    ),
    tag('footer', {}, tag('p', { class: 'soft' }, escapeMarkup(origin))),
    '</body>\n</html>\n',
  ].join('\n');
}

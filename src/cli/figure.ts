/** Lists a result's figures, or writes one for a paper. */
import { basename } from 'node:path';
import { quoteList, suggest } from '../data/suggest';
import { writeOutput } from '../data/write-file';
import { figuresNamed, idsOf } from '../engine/figures/choose';
import { withBaseline } from '../figures/baseline';
import { plainSymbols } from '../figures/drawing/subscripts';
import type { Figure } from '../figures/figure';
import { figureSvg } from '../figures/svg';
import { openResult } from '../results/open';
import { inputsOfSaved } from '../results/save';
import type { RunOptions } from './experiment-file';
import { fitTable } from './fit-table';
import { print, printLine } from './output';
import { Refusal } from './refusal';
import { runOrOpen } from './source';
import { terminalWidth } from './terminal';

interface FigureOptions extends RunOptions {
  out?: string;
  columns: '1' | '2';
  title: boolean;
  baseline?: string;
}

function listFigures(shown: Figure[], unshown: Figure[]): string {
  const rows = [...shown, ...unshown].map((figure) => [
    figure.id,
    plainSymbols(figure.title) + (unshown.includes(figure) ? ' (not shown)' : ''),
  ]);
  const columns = [{ label: 'Id' }, { label: 'Title' }];
  return fitTable({ id: 'figures', title: '', columns, rows }, terminalWidth() ?? Infinity);
}

function figureNamed(figures: Figure[], id: string, file: string): Figure {
  const named = figuresNamed(figures, id);
  if (named.length === 1) return named[0];
  throw new Refusal(
    named.length === 0
      ? `${file}: There is no figure "${id}". ${suggest(id, idsOf(figures)).fix}`
      : `${file}: The sweep repeats "${id}". Choose ${quoteList(named.map((each) => each.id))}.`,
  );
}

async function behind(figure: Figure, path: string): Promise<{ figure: Figure; inputs: string[] }> {
  const saved = await openResult(path);
  const label = basename(path).replace(/(\.reperr-result)?\.json$/, '');
  const [overlaid] = withBaseline([figure], { label, figures: saved.figures });
  if (overlaid !== figure) return { figure: overlaid, inputs: inputsOfSaved(path, saved) };
  throw new Refusal(
    `--baseline ${path}: It has no curves or bars of "${figure.id}" on the same axes. Leave it out, or save it anew.`,
  );
}

export async function figureCommand(
  file: string,
  id: string | undefined,
  options: FigureOptions,
): Promise<void> {
  const { out, baseline, title } = options;
  if (id === undefined && out !== undefined)
    throw new Refusal(`--out ${out}: Name the figure to write. "reperr figure ${file}" lists the ids.`);
  if (out !== undefined && /\.(png|pdf|eps|jpe?g)$/i.test(out))
    throw new Refusal(`--out ${out}: The command line writes SVG. End the name in .svg.`);
  const { result, unshown, inputs } = await runOrOpen(file, options);
  if (id === undefined) return printLine(listFigures(result.figures, unshown));
  const named = figureNamed([...result.figures, ...unshown], id, file);
  const drawn = baseline === undefined ? { figure: named, inputs: [] } : await behind(named, baseline);
  const svg = `${figureSvg(drawn.figure, { theme: 'light', columns: options.columns === '2' ? 2 : 1, title })}\n`;
  if (out === undefined) print(svg);
  else await writeOutput(out, svg, [...inputs, ...drawn.inputs]);
}

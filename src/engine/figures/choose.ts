/** The figures that an experiment's `figures` section asks for, in its order. */
import { suggest } from '../../data/suggest';
import type { Figure } from '../../figures/figure';
import { InputError } from '../../language/input-error';
import { THE_REST, type FigureChoice } from '../../language/schema/figures';
import { restyle } from './restyle';

/** A sweep may repeat a figure, with a colon and more after its id. The bare id then stands for them all. */
export function figuresNamed<Named extends { id: string }>(figures: Named[], id: string): Named[] {
  const exact = figures.filter((figure) => figure.id === id);
  return exact.length > 0 ? exact : figures.filter((figure) => figure.id.startsWith(`${id}:`));
}

/** Every id that names something, each bare id before its repeats. */
export const idsOf = (figures: { id: string }[]): string[] => [
  ...new Set(figures.flatMap(({ id }) => [id.split(':')[0], id])),
];

/** The end of a repeat's title, which tells it from the others: " (M = 16)", or ": Full R". */
function distinction({ title }: Figure, repeats: Figure[]): string {
  if (repeats.length < 2) return '';
  const shared = [...title.matchAll(/ \(|: /g)].findLast(({ index, 0: mark }) =>
    repeats.every((other) => other.title.startsWith(title.slice(0, index) + mark)),
  );
  return shared ? title.slice(shared.index) : ` (${title})`;
}

/**
 * @param all Every figure of the run.
 * @param usual Those of them that are shown unasked.
 * @returns The figures, and a fault for each id or setting that had to be left out.
 */
export function chooseFigures(
  all: Figure[],
  usual: Figure[],
  choices: FigureChoice[],
): { figures: Figure[]; faults: InputError[] } {
  const faults = new Map<string, InputError>();
  const complain = (fault: InputError) => void faults.set(fault.path.join('.'), fault);
  const ids = new Set(choices.map(({ id }) => id));
  const listed = new Set(choices.flatMap(({ id }) => figuresNamed(all, id)).map(({ id }) => id));
  const figures = choices.flatMap((choice) => {
    const { id, title } = choice;
    if (id === THE_REST) return usual.filter((figure) => !listed.has(figure.id));
    const named = figuresNamed(all, id);
    if (named.length === 0) {
      const { fix, replacement } = suggest(id, idsOf(all));
      complain(
        new InputError(choice.idPath, `This run has no figure ${JSON.stringify(id)}.`, fix, replacement),
      );
    }
    return named
      .filter((figure) => figure.id === id || !ids.has(figure.id))
      .map((figure) =>
        restyle(figure, { ...choice, title: title && title + distinction(figure, named) }, complain),
      );
  });
  // A section that finds nothing leaves the usual figures, so that none vanishes while an id is typed.
  return { figures: figures.length > 0 ? figures : usual, faults: [...faults.values()] };
}

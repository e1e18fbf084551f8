import { expect } from 'vitest';
import { withValue } from '../../src/language/json-path';
import { outlineOf } from '../../src/results/outline';
import { run } from './run';
import { wordingFaults } from './wording';

/** A result that keeps the rules of wording, with its answer's text and its main figure at hand. */
export async function answered(experiment, request = {}) {
  const result = await run(experiment, request);
  expect(wordingFaults(result)).toEqual([]);
  const fields = Object.entries(result.answer.next?.fields ?? {});
  const next = fields.reduce((each, [path, value]) => withValue(each, path.split('.'), value), experiment);
  return {
    ...result,
    ...result.answer,
    values: result.cases[0].values,
    numbers: result.headline.map(({ value }) => value),
    main: outlineOf(result).figures[0],
    /** The result once the answer's next step is taken. */
    follow: () => answered(next, request),
  };
}

/** A number as a sentence gives it. */
export const shown = (value, digits = 3) => Number(value.toPrecision(digits));

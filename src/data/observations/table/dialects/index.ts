import { keyOf, nameTest } from '../names';
import type { Dialect } from './dialect';
import { met } from './met';
import { obsmon } from './obsmon';
import { odbText } from './odb-text';
import { pyDartDiags } from './pydartdiags';

const DIALECTS = [odbText, met, obsmon, pyDartDiags];

export const dialectOf = (names: string[]): Dialect | undefined =>
  DIALECTS.find((dialect) => dialect.recognises(nameTest(names), names));

/** The names that mark a line as a dialect's header. */
export const DIALECT_KEYS = [
  ...DIALECTS.flatMap(({ roles }) => Object.values(roles).flat()),
  'LINE_TYPE',
].map(keyOf);

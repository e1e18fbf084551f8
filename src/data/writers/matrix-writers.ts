import { JEDI_R } from './jedi-r';
import type { MatrixWriter } from './matrix-writer';

export const MATRIX_WRITERS: MatrixWriter[] = [JEDI_R];

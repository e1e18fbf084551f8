/** The texts of a reader's warnings. */
export const textsOf = ({ warnings }) => warnings.map(({ text }) => text);

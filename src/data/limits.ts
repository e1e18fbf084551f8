/** The limits on data files of any format. */
export const DATA_LIMITS = {
  files: 100_000,
  /** A gzipped file may unpack to this many bytes. */
  unpackedBytes: 4_000_000_000,
  /** One file's observations are in memory together. */
  rowsPerFile: 20_000_000,
};

/** What the symbols that every kind shares mean. A kind's `method` adds its own. */
export const COMMON_SYMBOLS: Record<string, string> = {
  σ_o: 'The standard deviation of observation error: instrument and representation error together',
  σ_b: 'The standard deviation of background error',
  σ_a: 'The standard deviation of analysis error',
  'O−B': 'Observation minus background',
  'O−A': 'Observation minus analysis',
  'A−B': 'Analysis minus background: the increment',
  R: 'The covariance of observation errors',
  B: 'The covariance of background errors',
  rms: 'Root mean square',
  DFS: 'Degrees of freedom for signal: how much the analysis draws from the observations',
};

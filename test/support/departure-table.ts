/** A synthetic table whose O−B alternates between `bias` ± 1, for two types. */
export function departureTable(bias = 0) {
  const rows = Array.from({ length: 40 }, (_, i) => {
    const omb = bias + (i % 2 ? 1 : -1);
    return [i < 24 ? 'buoy' : 'ship', 10 + omb, 10, 10 + omb / 2].join(',');
  });
  return ['type,sst_obs,sst_model,analysis', ...rows, ''].join('\n');
}

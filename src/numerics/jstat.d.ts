// The library ships no types.
declare module 'jstat' {
  const jStat: {
    studentt: { inv(probability: number, freedom: number): number };
    normal: { cdf(x: number, mean: number, sigma: number): number };
  };
  export default jStat;
}

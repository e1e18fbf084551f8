interface ErrorAtSize {
  size: number;
  error: number;
}

/** The p of error ∝ size^p through two points. */
export const powerBetween = (first: ErrorAtSize, last: ErrorAtSize) =>
  Math.log(last.error / first.error) / Math.log(last.size / first.size);

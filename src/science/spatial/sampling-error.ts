import { studentQuantile } from '../../numerics/student';
import { mean } from '../../numerics/vectors';

/** The sampling error of a value: the larger of those over time and over the map, each times its Student's t. */
export function samplingError(
  centre: number,
  replicates: number[][],
  probability = 0.975,
): number | undefined {
  const widths = replicates
    .filter((values) => values.length > 2)
    .map(
      (values) =>
        studentQuantile(probability, values.length - 1) *
        Math.sqrt(mean(values.map((value) => (value - centre) ** 2))),
    );
  return widths.length > 0 ? Math.max(...widths) : undefined;
}

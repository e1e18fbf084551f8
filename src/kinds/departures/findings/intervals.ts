import type { Finding } from '../../../results/result';
import { FEWEST_BLOCKS } from '../../../science/departures/intervals';
import type { Group } from '../compute';

export function methodFinding({ desroziers }: Group): Finding | undefined {
  if (!desroziers?.varianceO.interval) return undefined;
  const { blocks } = desroziers;
  if (blocks > 0)
    return {
      text: `Intervals allow for correlation within a cycle, from the scatter of ${blocks} blocks of cycles.`,
    };
  const text = `With fewer than ${FEWEST_BLOCKS} blocks of cycles, intervals take rows as independent, and may be too narrow.`;
  return { text, tone: 'caution' };
}

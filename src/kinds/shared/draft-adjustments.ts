/** Whether a draft's departures should be wrapped or made relative. What is not certain is only a hint. */
import type { Observations } from '../../data/observations/observations';
import { conversion } from '../../data/units';
import { departureSources, MAYBE_DIRECTION, quantityNames } from '../../observations/angles';
import { periodOf } from '../../observations/traits';
import type { Json } from '../../results/result';

const WIND_DIRECTION = /wind[\s_-]*(from|to)?[\s_-]*dir|(^|[^a-z])wdir($|[^a-z])/i;
const BENDING_ANGLE = /bend|(^|[^a-z])bnd($|[^a-z])/i;
const HUMIDITY = /^q$|spec\w*[\s_]*hum/i;
const SATURATION = /satur\w*hum/i;

const clues = (data: Observations) => [...quantityNames(data), ...departureSources(data)];

function inDegrees({ unit, numbers }: Observations): boolean {
  if (unit !== undefined) return conversion(unit, 'deg')?.factor === 1;
  const [low, high] = periodOf(numbers.observation) ?? [0, 0];
  return low >= -180 && high > 2 * Math.PI && high <= 360;
}

function holdsOnlyDirections(data: Observations): boolean {
  const names = quantityNames(data);
  return names.length > 0 && names.every((name) => WIND_DIRECTION.test(name)) && inDegrees(data);
}

/**
 * @param columns The first file's columns or variables.
 * @param whole These are all the experiment's files.
 */
export function adjustmentsFor(files: Observations[], columns: string[], whole: boolean) {
  const names = [...new Set(files.flatMap(clues))];
  const named = (pattern: RegExp) => names.find((name) => pattern.test(name));
  const wrapped = whole && files.every(holdsOnlyDirections);
  const direction = !wrapped && (named(WIND_DIRECTION) ?? named(MAYBE_DIRECTION));
  const saturation = named(HUMIDITY) && columns.find((name) => SATURATION.test(name));
  const alone = new Set(files.flatMap(quantityNames)).size > 1 ? 'filter to it, and ' : '';
  const hints = [
    direction && `If "${direction}" is a direction in degrees, ${alone}add "period": 360 to "data".`,
    named(BENDING_ANGLE) &&
      `A bending angle's error grows with it. For relative errors, ${alone}add "relativeTo": "observation" to "data".`,
    saturation &&
      `Humidity's error is assigned as a share of saturation. To see it so, ${alone}add ` +
        `"extra": {"saturation": ${JSON.stringify(saturation)}}, "relativeTo": "saturation" to "data".`,
  ];
  const fields: Record<string, Json> = wrapped ? { period: 360 } : {};
  const comments: Record<string, string> = wrapped
    ? { 'data.period': 'Wind direction is an angle: 359° less 1° is −2°.' }
    : {};
  return { fields, comments, hints: hints.filter((hint) => typeof hint === 'string') };
}

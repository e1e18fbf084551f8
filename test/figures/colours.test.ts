import { expect, test } from 'vitest';
import { rampOf } from '../../src/figures/drawing/colour-scale';
import { PALETTES, seriesColour } from '../../src/figures/drawing/palette';
import { inkOf } from '../../src/figures/svg/inks';

const times = (matrix, vector) => matrix.map((row) => row.reduce((sum, a, i) => sum + a * vector[i], 0));
const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
const linear = (rgb) => rgb.map((c) => (c <= 10 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4));
const luminance = (hex) => times([[0.2126, 0.7152, 0.0722]], linear(channels(hex)))[0] + 0.05;

/** What normal, protan, deutan and tritan eyes make of linear RGB. */
// prettier-ignore
const EYES = [
  [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
  [[0.367, 0.861, -0.228], [0.28, 0.673, 0.047], [-0.012, 0.043, 0.969]],
  [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
];
// prettier-ignore
const [TO_CONES, TO_OKLAB] = [
  [[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.63]],
  [[0.2105, 0.7936, -0.0041], [1.978, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]],
];

function oklab(rgb, eye = EYES[0]) {
  const seen = times(eye, linear(rgb)).map((c) => Math.min(1, Math.max(0, c)));
  return times(TO_OKLAB, times(TO_CONES, seen).map(Math.cbrt));
}

/** For the eye that sees least of it. About 0.02 is just noticeable. */
const difference = (a, b) =>
  Math.min(...EYES.map((eye) => Math.hypot(...oklab(a, eye).map((c, i) => c - oklab(b, eye)[i]))));

function nameOf(rgb) {
  const [, a, b] = oklab(rgb);
  const hue = ((Math.atan2(b, a) * 180) / Math.PI + 360) % 360;
  if (Math.hypot(a, b) < 0.04) return 'grey';
  return hue > 5 && hue < 50 ? 'red' : hue > 120 && hue < 195 ? 'green' : 'other';
}

const THEMES = Object.keys(PALETTES);

test.each(THEMES)('on %s, only bad is red and only good is green, and all stand out', (theme) => {
  const meant = ['good', 'bad', 'plain'].map((hue) => seriesColour(theme, hue));
  expect(meant.map(channels).map(nameOf)).toEqual(['green', 'red', 'grey']);
  expect(new Set(PALETTES[theme].map(channels).map(nameOf))).toEqual(new Set(['other']));
  const ground = luminance(inkOf(theme).background);
  for (const hex of [...PALETTES[theme], ...meant]) {
    expect(Math.max(luminance(hex) / ground, ground / luminance(hex)), hex).toBeGreaterThanOrEqual(3);
  }
});

test.each(THEMES)('on %s, colour-blind readers can tell the colours apart', (theme) => {
  const all = [...PALETTES[theme], seriesColour(theme, 'plain')];
  const pairs = all.flatMap((a, i) => all.slice(0, i).map((b) => [a, b]));
  for (const pair of [...pairs, ['good', 'bad'].map((hue) => seriesColour(theme, hue))]) {
    expect(difference(...pair.map(channels)), pair.join()).toBeGreaterThan(0.07);
  }
});

test.each(['light', 'dark'])('on %s, only harm runs from green to red, and zero recedes', (theme) => {
  const ground = channels(inkOf(theme).background);
  const [diverging, harm] = ['diverging', 'harm'].map((scheme) => rampOf(scheme, theme));
  expect(new Set(diverging.map(nameOf))).toEqual(new Set(['other', 'grey']));
  expect([harm[30], harm[224]].map(nameOf)).toEqual(['green', 'red']);
  for (const ramp of [diverging, harm]) {
    expect(difference(ramp[127], ground)).toBeLessThan(0.1);
    for (const i of [0, 30, 60]) expect(difference(ramp[i], ramp[254 - i])).toBeGreaterThan(0.07);
  }
});

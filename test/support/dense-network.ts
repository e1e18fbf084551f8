import { createRandom } from '../../src/numerics/random';

export const NETWORK = { side: 400, length: 50, noise: 0.3, offset: 0.5 };
const WAVES = 60;

/** Stations in a plane, a tenth of reports missing. The field has covariance exp(−r²/2L²), new at each time. */
export function denseNetwork({ stations, times }) {
  const { side, length, noise, offset } = NETWORK;
  const { uniform, normal } = createRandom(1, 'dense network');
  const places = Array.from({ length: stations }, () => [
    Math.floor(side * uniform()),
    Math.floor(side * uniform()),
    offset * normal(),
  ]);
  const lines = ['time,station,x,y,observation (K)'];
  for (let time = 0; time < times; time++) {
    const waves = Array.from({ length: WAVES }, () => [
      normal() / length,
      normal() / length,
      2 * Math.PI * uniform(),
    ]);
    places.forEach(([x, y, own], station) => {
      const field = waves.reduce((sum, [k, l, phase]) => sum + Math.cos(k * x + l * y + phase), 0);
      const value = 285 + field * Math.sqrt(2 / WAVES) + own + noise * normal();
      if (uniform() > 0.1) lines.push(`${time},S${station},${x},${y},${value.toFixed(2)}`);
    });
  }
  return `${lines.join('\n')}\n`;
}

import { expect, test } from 'vitest';
import { inSpace } from '../../../src/science/spatial/chords';
import { selectRows } from '../../../src/science/spatial/selection';
import { upTo } from '../../support/textbook';
import { membersOf, somePlaces } from '../network/dense';

function groups(places, method, distance) {
  const geographic = 'latitude' in places[0];
  const [x, y] = (geographic ? ['longitude', 'latitude'] : ['x', 'y']).map((axis) =>
    places.map((p) => p[axis]),
  );
  const { kept, into } = selectRows(inSpace({ geographic, x, y }), method, distance);
  expect([...kept].map((row) => into[row])).toEqual(upTo(kept.length));
  return [...kept].map((_, k) => upTo(places.length).filter((row) => into[row] === k));
}

const NETWORKS = {
  'across the date line': somePlaces(150),
  'on a plane': somePlaces(150, { planar: true }),
  'round the pole': upTo(100)
    .map((i) => ({ latitude: 90 - (i % 7) / 10, longitude: 47.3 * i + i * i * 0.011 }))
    .filter(({ latitude }) => latitude < 90),
  'on a grid, full of ties and repeats': upTo(150).map((i) => ({
    x: 10 * ((7 * i) % 11) - 50,
    y: 10 * (i % 9) - 40,
  })),
};

test.each(Object.entries(NETWORKS))(
  'rows are kept and joined as by comparing every pair: %s',
  (_, places) => {
    for (const method of ['thin', 'superob'])
      for (const distance of [0, 1e-9, 3, 10, 20, 47, 300, 1e9])
        expect(groups(places, method, distance), `${method} ${distance}`).toEqual(
          membersOf(places, { [method]: distance }),
        );
  },
);

test('a row without a place joins nothing', () => {
  const places = [NaN, 0, NaN, 1].map((x) => ({ x, y: 0 }));
  expect(groups(places, 'superob', 5)).toEqual([[1, 3]]);
  expect(groups(places, 'thin', 0)).toEqual([[1], [3]]);
});

test('a grid of 160,000 rows keeps every third row and column', () => {
  const [x, y] = [(i) => i % 400, (i) => Math.floor(i / 400)].map((of) => upTo(160_000).map((i) => of(i)));
  const { kept, into } = selectRows(
    inSpace({ geographic: false, x: x.map((u) => u * 1.01), y }),
    'superob',
    3,
  );
  expect(into.includes(-1)).toBe(false);
  expect(kept.length).toBe(134 ** 2);
});

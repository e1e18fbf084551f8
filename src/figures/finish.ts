/** The last step before a figure is shown or saved: no NaN, and no curve too long to draw. */
import type { Band, Cells, Figure, Marker, Rule, Series } from './figure';
import { MOST_POINTS, pickPoints, thinIndices, toSample } from './thin';

const finishBand = (band?: Band): Band | undefined =>
  band && { low: band.low.map(toSample), high: band.high.map(toSample) };
const finishCells = (cells: Cells): Cells => ({
  ...cells,
  values: cells.values.map((row) => row.map(toSample)),
});
const finishRules = (rules?: Rule[]) => rules?.filter(({ value }) => Number.isFinite(value));
const finishMarkers = (markers?: Marker[]) => markers?.filter(({ x, y }) => Number.isFinite(x + y));

function finishSeries(series: Series): Series {
  const most = series.style === 'points' || series.cases ? Infinity : MOST_POINTS;
  const kept = thinIndices(series.y, most);
  const all = pickPoints(
    series,
    kept.filter((i) => Number.isFinite(series.x[i])),
  );
  return { ...all, y: all.y.map(toSample), band: finishBand(all.band), xBand: finishBand(all.xBand) };
}

export function finishFigure(figure: Figure): Figure {
  switch (figure.type) {
    case 'lines': {
      const { series, markers, rules } = figure;
      return {
        ...figure,
        series: series.map(finishSeries),
        markers: finishMarkers(markers),
        rules: finishRules(rules),
      };
    }
    case 'bars': {
      const series = figure.series.map((s) => ({
        ...s,
        values: s.values.map(toSample),
        band: finishBand(s.band),
      }));
      return { ...figure, series, rules: finishRules(figure.rules) };
    }
    case 'histogram':
      return { ...figure, curves: figure.curves?.map(finishSeries), rules: finishRules(figure.rules) };
    case 'heatmap': {
      const { cells, curves, markers } = figure;
      return {
        ...figure,
        cells: finishCells(cells),
        curves: curves?.map(finishSeries),
        markers: finishMarkers(markers),
      };
    }
    case 'map': {
      const { cells, points } = figure;
      const values = points?.values?.map(toSample);
      return { ...figure, cells: cells && finishCells(cells), points: points && { ...points, values } };
    }
  }
}

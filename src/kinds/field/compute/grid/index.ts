/** The parts of the kind `field` that work wave by wave. */
export type { Spectrum } from '../../../../science/grid/spectrum';
export { forecastField, forecastPart } from './forecast';
export type { Part } from '../../figures/wave-axis';
export { smootherExperiment } from '../../exports/smoother';
export { measureSpectrum, spectrumPart } from '../../figures/spectrum';

/** The parts of the kind `field` that work wave by wave. */
export type { Spectrum } from '../../../science/grid/spectrum';
export { forecastField, forecastPart } from './forecast';
export type { Part } from './part';
export { smootherExperiment } from './smoother-export';
export { measureSpectrum, spectrumPart } from './spectrum';

/** A linear map F keeps every density Gaussian, so all of §2 has closed forms. */
import { subtract, type Matrix } from '../../numerics/matrix';
import { apply, multiply, multiplyTransposed, sandwich } from '../../numerics/products';
import { pseudoInverse } from '../../numerics/pseudo-inverse';
import { addVectors, subtractVectors } from '../../numerics/vectors';
import { forecastGain } from './forecast-gain';
import { conditioner, image, type Gaussian } from './gaussian';
import type { AttractorProblem, ForecastSolution } from './problem';

interface LinearSolution extends ForecastSolution {
  /** P_t Fᵀ(F P_t Fᵀ)†. */
  Gp: Matrix;
  /** The forecast posteriors again, by Bayes' rule on the forecast attractor (2.8b). */
  bayes: Gaussian[];
}

/** The forecast likelihood (2.9) under a prior: at x_f its mean is ȳ + slope·(x_f − x̄_f). */
function likelihoodUnder(prior: Gaussian, F: Matrix, { H, Ri, condition }: AttractorProblem) {
  const forecast = image(prior, F);
  const conversion = condition(prior, F, forecast.mean);
  return { forecast, slope: multiply(H, conversion.gain), ...image(conversion, H, Ri) };
}

function gainsUnder(prior: Gaussian, F: Matrix, Hf: Matrix, problem: AttractorProblem) {
  const { H, Ri, condition } = problem;
  const { forecast, slope, mean, covariance: Rf } = likelihoodUnder(prior, F, problem);
  const Pf = forecast.covariance;
  const biasSlope = subtract(slope, Hf);
  return {
    G1: multiply(F, condition(prior, H, mean, Ri).gain),
    G2: forecastGain({ Pf, Pfb: multiplyTransposed(Pf, biasSlope), Pbb: sandwich(biasSlope, Pf), Rf }, Hf),
  };
}

export function solveLinear(problem: AttractorProblem, F: Matrix): LinearSolution {
  const { truths, H, observations, condition } = problem;
  const forecasts = truths.map((truth) => image(truth, F));
  const state = problem.forecastState ?? forecasts[0].mean;
  const conversion = condition(truths[0], F, state);
  const Hf = problem.Hf ?? multiply(H, pseudoInverse(F));
  // (2.8b) equals (2.8a) only with the conversion density of the current prior.
  const bayes = observations.map((y, j) => {
    const { forecast, slope, mean, covariance } = likelihoodUnder(truths[j], F, problem);
    const shifted = addVectors(subtractVectors(y, mean), apply(slope, forecast.mean));
    return conditioner(forecasts[0])(forecast, slope, shifted, covariance);
  });
  const linearEstimates = forecasts.slice(1).map(({ mean }) => mean);
  const gains = gainsUnder(truths[0], F, Hf, problem);
  return { forecasts, state, conversion, Hf, ...gains, linearEstimates, Gp: conversion.gain, bayes };
}

/** The papers that the kinds follow. */
const paper = (name: string, source: string) => ({
  /** In full, for a method. */
  source,
  /** For a figure's note: "Liu & Rabier (2002), eq. 21." */
  cite: (place: string) => `${name}, ${place}.`,
});

export const HODYSS = paper(
  'Hodyss & Nichols (2015)',
  'Hodyss, D. and Nichols, N. K. (2015). The error of representation: basic understanding. Tellus A 67, 24822.',
);
export const LIU = paper(
  'Liu & Rabier (2002)',
  'Liu, Z.-Q. and Rabier, F. (2002). The interaction between model resolution, observation resolution and observation density in data assimilation: a one-dimensional study. Q. J. R. Meteorol. Soc. 128, 1367-1386.',
);
export const DESROZIERS = paper(
  'Desroziers et al. (2009)',
  'Desroziers, G. et al. (2009). Objective validation of data assimilation systems: diagnosing sub-optimality. ECMWF Workshop on Diagnostics of Data Assimilation System Performance, Reading.',
);
export const MENARD = paper(
  'Ménard & Deshaies-Jacques (2018)',
  'Ménard, R. and Deshaies-Jacques, M. (2018). Evaluation of analysis by cross-validation, Part II: diagnostic and optimization of analysis error covariance. Atmosphere 9, 70.',
);

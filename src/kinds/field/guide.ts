import type { Guide } from '../guide';
import type { Experiment } from './schema';

export const guide: Guide<Experiment> = {
  'data.files': { figures: ['error-map'] },
  coarsen: {
    figures: ['spectrum', 'correlation'],
    equation: {
      text: 'x_f = S x_t\nv = H x_t − H_f x_f,  less its mean ⟨v⟩',
      source: 'Hodyss & Nichols (2.17)',
    },
  },
  footprint: { figures: ['correlation'] },
  regression: {
    figures: ['kernel'],
    equation: { text: 'G_p = cov(x_t, x_f) cov(x_f, x_f)†', source: 'Hodyss & Nichols §5' },
  },
  forecast: { figures: ['transfer'], equation: { text: 'D = exp(−β²k²)', source: 'Hodyss & Nichols (4.4)' } },
  'observations.cellSize': {
    figures: ['cell-histogram', 'cell-map'],
    equation: { text: 'representation variance = variance inside a cell − σ_i²' },
  },
};

import type { EstimateName } from '../../../science/cross-validation/estimates';

export const ESTIMATE_LABELS: Record<EstimateName, string> = {
  crossValidation: 'Cross-validation',
  menardPassive: 'Ménard, withheld',
  menard: 'Ménard',
  desroziers: 'Desroziers',
  hollingsworthLonnberg: 'Hollingsworth-Lönnberg',
  perceived: 'Perceived',
};

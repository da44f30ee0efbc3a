import { type Fitted, type Inference, isBrief } from './estimate';

/** A coefficient in the outcome's units, so that regressors and models can be compared. */
export interface Association extends Pick<Inference, 'estimate' | 'low' | 'high'> {
  regressor: string;
  model: Fitted;
  /** The change in the regressor that it is for: a standard deviation, a dummy's 0 to 1, or treated against matched. */
  change: 'deviation' | 'dummy' | 'treatment';
  interaction: boolean;
}

function associationsIn(model: Fitted): Association[] {
  const { coefficients = [], matching } = model.estimate ?? {};
  if (matching) {
    const { estimate, low, high } = matching.effect;
    return [{ regressor: matching.treatment, model, change: 'treatment', interaction: false, estimate, low, high }];
  }
  const levels = coefficients.filter(({ role }) => role === 'level');
  return [...coefficients.filter(({ role }) => role === 'slope'), ...(isBrief(levels) ? levels : [])].map((each) => {
    const { estimate, low, high } = each.marginal ?? each;
    return {
      regressor: each.label,
      model,
      change: each.dummy ? 'dummy' : 'deviation',
      interaction: each.term?.kind === 'interact',
      estimate: each.step * estimate,
      low: each.step * low,
      high: each.step * high,
    };
  });
}

/** For each regressor, those of the models that have it. Of a probit or logit they are average marginal effects. */
export function associationsOf(models: Fitted[]): Association[][] {
  const all = models.flatMap(associationsIn).filter(({ low, high }) => Number.isFinite(high - low));
  return [...new Set(all.map(({ regressor }) => regressor))].map((label) =>
    all.filter(({ regressor }) => regressor === label),
  );
}

/** 1 or −1 where the 95% interval leaves out zero, and else 0. */
export const directionOf = ({ low, high }: Association): number => Number(low > 0) - Number(high < 0);

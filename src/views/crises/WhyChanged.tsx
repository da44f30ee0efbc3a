import type { ReactElement } from 'react';
import type { Cause } from '../../analyses/what-if/attribution';
import { useAnswers } from '../../state/answers';
import { useChoice } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { useExploration } from '../exploring/exploration';
import { ChangeBetween, useTwoWeeks } from '../figures/ChangeBetween';

export const CAUSE_LABELS: Record<Cause, string> = {
  probabilities: 'Default probabilities',
  correlations: 'Correlations',
  balanceSheets: 'Balance sheets',
  entries: 'Firms that entered',
  exits: 'Firms that left',
};

const UNITS = [
  ['dip_unit', 'Basis points'],
  ['dip', 'Amount'],
] as const;

const ABOUT = {
  label: 'Attribution',
  explanation:
    'Each cause gets its mean effect over every order in which the three inputs could have moved, on the firms that are in both weeks; entries and exits make up the rest.',
  formula: 'Shapley values of default probabilities, correlations and balance sheets',
  source: 'Shapley (1953)',
  caveat:
    'The interest rate moves with default probabilities, and recovery with balance sheets. A firm’s part also moves with the other firms’ inputs. Margins of changes are on the cautious side.',
};

export function WhyChanged(): ReactElement {
  const { measure } = useExploration();
  const [metric, setMetric] = useChoice('change', UNITS);
  const [{ answer, problem }] = useAnswers([{ kind: 'attribution' as const, ...useTwoWeeks(), metric }]);
  const controls = <Segmented label="Unit" value={metric} options={UNITS} onChange={setMetric} />;
  return (
    <ChangeBetween
      change={answer}
      labels={CAUSE_LABELS}
      measure={measure(metric)}
      about={ABOUT}
      {...{ problem, controls }}
    />
  );
}

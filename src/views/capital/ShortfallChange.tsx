import { type ReactElement, useMemo } from 'react';
import { type ChangeParts, shortfallChange } from '../../analyses/srisk/change';
import { useExploration } from '../exploring/exploration';
import { ChangeBetween, useTwoWeeks } from '../figures/ChangeBetween';
import type { Change } from '../figures/change-story';

export const SHORTFALL_CAUSES = {
  debt: 'Changes in debt',
  equity: 'Changes in equity',
  risk: 'Changes in risk',
  entries: 'Firms that entered',
  exits: 'Firms that left',
};

const ABOUT = {
  label: 'The parts of a change in SRISK',
  explanation:
    'SRISK rises when liabilities grow (debt), when the market value falls (equity), or when more of it would be lost in a crisis (risk).',
  formula: 'k·ΔD − (1 − k)·(1 − mean LRMES)·ΔW + (1 − k)·mean W·ΔLRMES',
  caveat: 'Of a move between a surplus and a shortfall, only the stretch above zero counts.',
};

export function splitOf(parts: ChangeParts): Change['system'] {
  const exact = (value: number): Change['system']['before'] => ({ value, error: Number.NaN });
  const causes = Object.keys(SHORTFALL_CAUSES).map((cause) => [
    cause,
    exact(parts[cause as keyof typeof SHORTFALL_CAUSES]),
  ]);
  return {
    before: exact(parts.before),
    after: exact(parts.after),
    change: exact(parts.after - parts.before),
    causes: Object.fromEntries(causes),
  };
}

export function ShortfallChange(): ReactElement {
  const { history, measure } = useExploration();
  const { from, to } = useTwoWeeks();
  const change = useMemo(() => {
    const parts = shortfallChange(history, from, to);
    return (
      parts && {
        system: splitOf(parts.system),
        firms: parts.firms.map((firm) => ({ id: firm.firm, ...splitOf(firm) })),
      }
    );
  }, [history, from, to]);
  return <ChangeBetween change={change} labels={SHORTFALL_CAUSES} measure={measure('srisk')} about={ABOUT} />;
}

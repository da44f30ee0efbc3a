import type { ReactNode } from 'react';
import { systemColumn } from '../../analyses/results';
import type { Shock } from '../../analyses/what-if/shocks';
import { PERCENT } from '../../charts/format';
import { Button } from '../../ui/controls';
import { Callout } from '../../ui/overlays';
import { useExploration } from '../exploring/exploration';
import { figureOf, type Pair } from './before-after';
import type { ChangeShocks } from './ShockEditor';

/** A smaller system is in distress sooner, which can turn a shock's effect around. */
export function ThresholdNote({
  pair,
  shocks,
  onChange,
}: {
  pair: Pair;
  shocks: Shock[];
  onChange: ChangeShocks;
}): ReactNode {
  const { history, measure } = useExploration();
  const has = (...kinds: Shock['kind'][]): boolean => shocks.some(({ kind }) => kinds.includes(kind));
  if (!has('liabilities', 'remove') || has('hold')) return null;
  const threshold = shocks.findLast(({ kind }) => kind === 'threshold')?.value ?? Number(history.settings.threshold);
  const [before, after] = [pair.before, pair.after].map((outcome) =>
    measure('liabilities').writer.fine(threshold * figureOf(outcome, systemColumn('liabilities')).value),
  );
  return (
    <Callout
      action={
        <Button onPress={() => onChange([...shocks, { kind: 'hold', value: 0, target: 'all' }])}>
          Hold the amount fixed
        </Button>
      }
    >
      Distress is a loss above {PERCENT.tick(threshold)} of liabilities, so it moves from {before} to {after}. A lower
      amount is reached more often, which can raise the premium although a firm shrinks.
    </Callout>
  );
}

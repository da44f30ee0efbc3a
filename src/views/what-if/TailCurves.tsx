import { type ReactElement, useMemo } from 'react';
import type { Tail } from '../../analyses/what-if/outcome';
import type { Shock } from '../../analyses/what-if/shocks';
import { curveChart } from '../../charts/curve-chart';
import type { Chart } from '../../charts/figure';
import { BASIS_POINTS, PERCENT, type Writer } from '../../charts/format';
import type { Day } from '../../dataset/calendar';
import { useAnswers } from '../../state/answers';
import { useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { AFTER_COLOR, BEFORE_COLOR } from './before-after';

interface Props {
  date: Day;
  shocks: Shock[];
  caption: string;
  /** The curves take many simulations, so they wait for the main figures. */
  ready: boolean;
}

const POINTS = 15;

export function TailCurves({ date, shocks, caption, ready }: Props): ReactElement {
  const threshold = Number(useExploration().history.settings.threshold);
  const moved = shocks.findLast(({ kind }) => kind === 'threshold')?.value ?? threshold;
  const step = Math.max(2, Math.ceil((100 * Math.max(threshold, moved)) / POINTS));
  const thresholds = useMemo(
    () => Array.from({ length: POINTS }, (_, i) => ((i + 1) * step) / 100).filter((share) => share < 1),
    [step],
  );
  const others = shocks.filter(({ kind }) => kind !== 'threshold');
  const replies = useAnswers(
    (!ready ? [] : others.length > 0 ? [[], others] : [[]]).map((each) => ({
      kind: 'tail' as const,
      date,
      shocks: each,
      thresholds,
    })),
  );
  const [tail, premium] = useMemo(() => {
    const tails = replies.flatMap(({ answer }) => answer ?? []);
    const marks = [{ x: moved, label: 'Threshold' }];
    const curve = (part: keyof Tail, label: string, writer: Writer): Chart | string => {
      if (tails.length === 0 || tails.length < replies.length)
        return replies.some(({ problem }) => problem) ? 'There is no result.' : 'Simulating…';
      const series = tails.map((each, i) => ({
        label: i ? 'After' : 'Before',
        color: i ? AFTER_COLOR : BEFORE_COLOR,
        ...each[part],
      }));
      return curveChart({ xs: thresholds, axis: { label, writer: PERCENT }, series, writer, marks, height: 270 });
    };
    return [
      curve('psd', 'Loss, share of liabilities', PERCENT),
      curve('premium', 'Threshold, share of liabilities', BASIS_POINTS),
    ];
  }, [replies, thresholds, moved]);
  return (
    <div className="columns steady">
      <Figure
        name="loss-tail"
        title="The tail of the loss distribution"
        subtitle={`Risk-neutral probability of a larger loss within a year, ${caption}`}
        chart={tail}
        provisional={false}
      />
      <Figure
        name="threshold-curve"
        title="The premium against the threshold"
        subtitle={`Basis points of liabilities, ${caption}`}
        chart={premium}
        provisional={false}
      />
    </div>
  );
}

import { type ReactElement, useMemo } from 'react';
import { namesAt, type Results, SYSTEM, seriesOf, systemColumn } from '../../../analyses/results';
import { type BarrierQuestion, solvency } from '../../../analyses/solvency';
import { withLossSettings } from '../../../analyses/solvency/capital';
import type { SolvencySettings } from '../../../analyses/solvency/settings';
import { listed } from '../../../basics/words';
import { curveChart } from '../../../charts/curve-chart';
import { PERCENT, writeDay } from '../../../charts/format';
import { NEUTRAL } from '../../../charts/groups';
import { describeProblem } from '../../../dataset/input-error';
import { positionOfLargest } from '../../../numerics/order-statistics';
import { usePart } from '../../../state/parts';
import { useAsOf, useExploration } from '../../exploring/exploration';
import { COMPUTING, figuresOn, type SideResults, whyNoFigures } from '../../exploring/side-results';
import { Figure } from '../../figures/Figure';
import { CAPITAL_COLOR, endAbove, NEGLIGIBLE, SHARE_OF_ASSETS } from './against-srisk';

const GRID = [0.01, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1];
const QUOTED = [0.05, 0.2, 1];

const ABOUT = {
  label: 'The default barrier',
  explanation:
    'A firm defaults if its assets fall below the part of its liabilities that is due within a year. Nobody reports that part, so the curve solves the whole model again at each value.',
  source: 'Chatterjee and Humphry (2026), who take 10%: 9% for a life insurer’s yearly claims and 1% for its debt',
  caveat: 'A higher barrier also lowers the implied asset volatility, so capital need not rise with it.',
};

export function BarrierEffect({ side: { history, results, source } }: { side: SideResults }): ReactElement {
  const { firmOf } = useExploration();
  const { date } = useAsOf();
  const { barrier, lgd, confidence, ...others } = history.settings as SolvencySettings;
  const peak = useMemo(
    () => results.dates[positionOfLargest(seriesOf(results, systemColumn('capital_to_assets')).values)],
    [results],
  );
  const question: BarrierQuestion = {
    dates: [...new Set([date, peak ?? date])],
    barriers: [...new Set([...GRID, barrier])].sort((a, b) => a - b),
  };
  const { answer, problem, pending } = usePart<Results[]>(solvency, others, 'barriers', question);
  const { chart, words } = useMemo(() => {
    if (!answer) return { chart: problem ? describeProblem(problem) : COMPUTING };
    const firms = namesAt(answer[0], 'firm').map(firmOf);
    const revalued = answer.map((each) => withLossSettings(each, firms, { lgd, confidence }));
    const xs = revalued.map(({ settings }) => Number(settings.barrier));
    const series = answer[0].dates
      .map((day, i, { length }) => ({
        label: `${writeDay(day)}${day === peak ? ', the peak' : ''}`,
        ...(i > 0 || (length === 1 && day !== date && !pending)
          ? { color: NEUTRAL, dashed: true }
          : { color: CAPITAL_COLOR }),
        values: Float64Array.from(revalued, (each) => figuresOn(each, day)('system', SYSTEM, 'capital_to_assets')),
        day,
      }))
      .filter(({ values }) => values.some(Number.isFinite));
    if (series.length === 0) return { chart: whyNoFigures(history, date) || COMPUTING };
    if (endAbove(NEGLIGIBLE, series))
      return { chart: `It stays under ${PERCENT.tick(NEGLIGIBLE)} of assets at every barrier.` };
    // In a calm week every barrier gives next to nothing, so the peak says more.
    const { day, values } = series.find((line) => !endAbove(NEGLIGIBLE, [line])) ?? series[0];
    const points = QUOTED.map(
      (x, i) => `${PERCENT.text(values[xs.indexOf(x)])} at ${i === 0 ? 'a barrier of ' : ''}${PERCENT.tick(x)}`,
    );
    const drawn = curveChart({
      xs,
      series,
      axis: { label: 'Default barrier, share of liabilities', writer: PERCENT },
      writer: SHARE_OF_ASSETS,
      marks: [{ x: barrier, label: 'Chosen' }],
      height: 300,
    });
    return { chart: drawn, words: `. On ${writeDay(day)} it is ${listed(points)}` };
  }, [answer, problem, pending, firmOf, lgd, confidence, barrier, peak, history, date]);
  return (
    <Figure
      name="solvency-barrier"
      title="How much depends on the barrier"
      subtitle={`Solvency capital over assets${words ?? ''}`}
      about={ABOUT}
      provisional={pending || results.frames.includes(undefined)}
      {...{ chart, source }}
    />
  );
}

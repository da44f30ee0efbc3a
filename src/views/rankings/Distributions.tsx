import { type ReactElement, useMemo } from 'react';
import { isProvisional, meansOver, within } from '../../analyses/summaries/cross-section';
import { countOf } from '../../basics/collections';
import { counted } from '../../basics/words';
import { cellGrid } from '../../charts/cell-grid';
import { curveChart } from '../../charts/curve-chart';
import { PERCENT, RATIO, rounded, writeDay } from '../../charts/format';
import { rampColor } from '../../charts/groups';
import { civilDate, monthEnd } from '../../dataset/calendar';
import { quantileOfSorted, sortedKnown, spearman } from '../../numerics/order-statistics';
import { useChoice } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { useAsOf, useExploration } from '../exploring/exploration';
import { distinct, type FirmMeasure, resultsAt } from '../exploring/firm-measures';
import { Figure } from '../figures/Figure';
import type { RankingProps } from './choices';
import { SPANS } from './choices';

const PROBABILITIES = Array.from({ length: 101 }, (_, i) => i / 100);

/** Figure 11 of Kaserer and Klein (2016). */
function YearlyCurves({ measure }: { measure: FirmMeasure }): ReactElement {
  const { ids } = useExploration();
  const current = civilDate(useAsOf().date).year;
  const chart = useMemo(() => {
    const years = [...new Set(measure.results.dates.map((date) => civilDate(date).year))];
    const { dates } = measure.results;
    const step = dates[1] - dates[0];
    const isPartial = (year: number): boolean =>
      dates[0] - step - 3 > monthEnd(year, 0) || dates[dates.length - 1] + step + 3 <= monthEnd(year, 12);
    const series = years.map((year, i) => {
      const results = within(measure.results, { from: monthEnd(year, 0) + 1, to: monthEnd(year, 12) });
      const sorted = sortedKnown(meansOver(results, { level: 'firm', names: ids, metric: measure.id }).values);
      return {
        label: isPartial(year) ? `${year} (part)` : String(year),
        bold: year === current,
        color: rampColor(i, years.length),
        values: Float64Array.from(PROBABILITIES, (share) => quantileOfSorted(sorted, share)),
      };
    });
    return curveChart({
      xs: PROBABILITIES,
      axis: { label: 'Share of firms at or below', writer: PERCENT },
      series,
      writer: measure.writer,
      height: 340,
    });
  }, [measure, ids, current]);
  return (
    <Figure
      name="yearly-distributions"
      title="How risk is spread over firms, year by year"
      subtitle={`${measure.label}: inverse distribution of the firms’ yearly means; ${current} in bold`}
      chart={chart}
    />
  );
}

const COEFFICIENT = rounded(RATIO, 2);

const AGREEMENT = {
  label: 'Agreement',
  explanation:
    'Spearman’s rank correlation: 1 if two measures put the firms in the same order, 0 if their orders are unrelated. Each pair is compared on the firms that have both.',
};

function Agreement({ measures }: { measures: FirmMeasure[] }): ReactElement {
  const { ids, span, sourceOf } = useExploration();
  const { date } = useAsOf();
  const [over, setOver] = useChoice('over', SPANS);
  const day = over === 'date' ? date : undefined;
  const { chart, provisional } = useMemo(() => {
    const shown = distinct(measures).map((measure) => ({
      ...measure,
      results: day === undefined ? measure.results : resultsAt(measure, day),
    }));
    const values = shown.map(({ id, results }) => meansOver(results, { level: 'firm', names: ids, metric: id }).values);
    // A few firms agree on an order far more easily than many.
    const counts = values.map((own) => countOf(own, Number.isFinite));
    const labels = shown.map(({ label }, i) =>
      counts[i] > 0 && 2 * counts[i] <= Math.max(...counts) ? `${label} (only ${counted(counts[i], 'firm')})` : label,
    );
    // The triangle below the diagonal; the rest would repeat it.
    const triangle = values.map((a, i) => values.slice(0, i).map((b) => spearman(a, b))).slice(1);
    return {
      chart: cellGrid({
        heading: 'Measure',
        rows: labels.slice(1),
        columns: shown.slice(0, -1).map(({ label }) => label),
        values: triangle,
        measure: 'Rank correlation',
        writer: COEFFICIENT,
      }),
      provisional: shown.some(({ results }) => isProvisional(results)),
    };
  }, [measures, ids, day]);
  return (
    <Figure
      name="agreement"
      title="Do the measures agree?"
      subtitle={`Rank correlation across firms, ${day === undefined ? `of their means, ${span}` : `on each measure’s last date up to ${writeDay(day)}`}`}
      about={AGREEMENT}
      source={sourceOf([...new Set(measures.map(({ history }) => history))])}
      {...{ chart, provisional }}
      controls={<Segmented label="Time" value={over} options={SPANS} onChange={setOver} />}
    />
  );
}

export function Distributions({ measure, measures, picker }: RankingProps): ReactElement {
  return (
    <>
      <div className="cluster">{picker}</div>
      <YearlyCurves measure={measure} />
      <Agreement measures={measures} />
    </>
  );
}

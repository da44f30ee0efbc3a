import { type ReactElement, useMemo } from 'react';
import { SYSTEM } from '../../analyses/results';
import { pairName } from '../../analyses/spillover/metrics';
import { cellGrid } from '../../charts/cell-grid';
import { PERCENT, rounded, writeDay } from '../../charts/format';
import { measureIn, useAsOf, useExploration } from '../exploring/exploration';
import { figuresOn, whyNoFigures } from '../exploring/side-results';
import { Figure } from '../figures/Figure';
import { type Spilled, sourceOn } from './series';

/** With more series, shaded cells would be too small for their figures. */
const MOST_SHADED = 20;
const CELL = rounded(PERCENT, 1);

export function SpilloverTable({ spilled }: { spilled: Spilled }): ReactElement {
  const { dataset } = useExploration();
  const { date } = useAsOf();
  const { history, level, series, provisional } = spilled;
  const chart = useMemo(() => {
    const figure = figuresOn(history, date);
    const present = series.filter(({ name }) => !Number.isNaN(figure(level, name, 'own')));
    if (present.length === 0) return whyNoFigures(history, date);
    const [names, labels] = [present.map(({ name }) => name), present.map(({ label }) => label)];
    const each = (metric: string): number[] => names.map((name) => figure(level, name, metric));
    const shares = names.map((target) => [
      ...names.map((from) =>
        from === target ? figure(level, target, 'own') : figure(level, pairName(from, target), 'pairwise'),
      ),
      figure(level, target, 'from_others'),
    ]);
    const grid = cellGrid({
      heading: 'Receiver',
      rows: [...labels, 'To others', 'Net'],
      columns: [...labels, 'From others'],
      values: [...shares, [...each('to_others'), figure('system', SYSTEM, 'spillover')], each('net')],
      measure: 'Spillover',
      writer: CELL,
      headed: true,
      shaded: names.length,
    });
    return series.length <= MOST_SHADED ? grid : { table: grid.table };
  }, [history, date, level, series]);
  return (
    <Figure
      name="spillover-table"
      title="Spillover table"
      subtitle={`${writeDay(date)}. Percent of each row’s ${history.settings.horizon}-week forecast error variance that is due to each column; rows are scaled to 100. To and from are sums, not divided by the number of series; where they meet is their mean, the total`}
      about={measureIn(dataset, history, 'pairwise')}
      {...{ chart, provisional }}
      source={sourceOn(spilled, date)}
    />
  );
}

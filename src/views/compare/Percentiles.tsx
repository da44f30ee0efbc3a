import { type ReactElement, useMemo } from 'react';
import { isProvisional } from '../../analyses/summaries/cross-section';
import { percentileAmong } from '../../analyses/summaries/ranking';
import { cellGrid } from '../../charts/cell-grid';
import { PERCENT, rounded, writeDay } from '../../charts/format';
import { useAsOf, useExploration } from '../exploring/exploration';
import { distinct, type FirmMeasure, resultsAt } from '../exploring/firm-measures';
import { Figure } from '../figures/Figure';
import { amongPeers, type Peers } from './peers';

const PERCENTILE = rounded(PERCENT, 0);

export function Percentiles({
  shown,
  peers,
  measures,
}: {
  shown: string[];
  peers: Peers;
  measures: FirmMeasure[];
}): ReactElement {
  const { firmOf, sourceOf } = useExploration();
  const { date } = useAsOf();
  const { chart, provisional } = useMemo(() => {
    const each = distinct(measures).map((measure) => ({ ...measure, results: resultsAt(measure, date) }));
    const values = shown.map((firm) =>
      each.map(({ id, results }) => {
        const { own, others } = amongPeers(results, id, firm, peers);
        return percentileAmong(others, own);
      }),
    );
    const [rows, columns] = [shown.map((firm) => firmOf(firm).name), each.map(({ label }) => label)];
    return {
      chart: cellGrid({ heading: 'Firm', rows, columns, values, measure: 'Percentile', writer: PERCENTILE }),
      provisional: each.some(({ results }) => isProvisional(results)),
    };
  }, [measures, date, shown, peers, firmOf]);
  return (
    <Figure
      name="percentiles"
      title="Percentile on each measure"
      subtitle={`Share of the other peers with a lower figure, ties counting half, on each measure’s last date up to ${writeDay(date)}`}
      {...{ chart, provisional }}
      source={sourceOf([...new Set(measures.map(({ history }) => history))])}
    />
  );
}

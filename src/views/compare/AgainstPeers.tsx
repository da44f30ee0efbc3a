import { type ReactElement, useMemo } from 'react';
import { seriesOf } from '../../analyses/results';
import { isProvisional, MARGIN } from '../../analyses/summaries/cross-section';
import { writeDay } from '../../charts/format';
import { roundUp } from '../../charts/parts';
import { timeChart } from '../../charts/time-chart';
import { useAsOf, useExploration } from '../exploring/exploration';
import { resultsAt } from '../exploring/firm-measures';
import { Figure } from '../figures/Figure';
import { type ComparisonProps, ownColor, peerBand } from './peers';

/** Small multiples on one scale. */
export function AgainstPeers({ shown, peers, measure }: ComparisonProps): ReactElement {
  const { firmOf, sectorOf, sourceOf } = useExploration();
  const { date } = useAsOf();
  const { results, id: metric, writer } = measure;
  const { panels, min, max } = useMemo(() => {
    const band = peerBand(results, metric, peers);
    const { low, high } = band.band;
    const firms = shown.map((name) => seriesOf(results, { level: 'firm', name, metric }));
    const tops = [
      high,
      ...firms.map(({ values, errors }) => values.map((value, t) => value + MARGIN * (errors[t] || 0))),
    ];
    const lowest = Math.min(
      ...[low, ...firms.map((own) => own.values)].map((all) =>
        all.reduce((least, value) => Math.min(least, value || 0), 0),
      ),
    );
    return {
      min: lowest < 0 ? -(roundUp(-lowest) ?? 0) : undefined,
      max: roundUp(Math.max(...tops.map((top) => top.reduce((most, value) => Math.max(most, value || 0), 0)))),
      panels: firms.map((own, i) => [
        {
          label: 'This firm',
          color: ownColor(sectorOf(shown[i])),
          ...own,
        },
        band,
      ]),
    };
  }, [results, metric, shown, peers, sectorOf]);
  const charts = useMemo(
    () =>
      panels.map((series) => timeChart({ dates: results.dates, series, writer, min, max, asOf: date, height: 170 })),
    [panels, results, writer, min, max, date],
  );
  return (
    <div className="fitted">
      {shown.map((id, i) => (
        <Figure
          name={`against-peers:${id}`}
          firms={shown}
          key={id}
          title={firmOf(id).name}
          subtitle={`${measure.label}, legend of ${writeDay(resultsAt(measure, date).dates[0] ?? date)}; band: middle half of the group (${peers.label})`}
          chart={results.dates.length > 0 ? charts[i] : 'This measure has no date in the period.'}
          source={sourceOf([results])}
          provisional={isProvisional(results)}
        />
      ))}
    </div>
  );
}

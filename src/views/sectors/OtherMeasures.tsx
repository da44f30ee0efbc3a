import { type ReactElement, useMemo } from 'react';
import { isProvisional } from '../../analyses/summaries/cross-section';
import { writeDay } from '../../charts/format';
import { timeChart } from '../../charts/time-chart';
import { useChoice } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { showing, useAsOf, useExploration } from '../exploring/exploration';
import { MeasureNotes, resultsAt, useAwaited, useFirmMeasures, useMeasureChoice } from '../exploring/firm-measures';
import { Figure } from '../figures/Figure';
import { groupBars } from '../figures/group-bars';
import { groupSeries, splittingLevels } from '../figures/group-series';
import { Waiting } from '../shell/NoResults';

const MOST_BARS = 12;

/** Any measure that groups have, from any analysis. */
export function OtherMeasures(): ReactElement {
  const exploration = useExploration();
  const { date } = useAsOf();
  const all = useFirmMeasures();
  const [measure, picker] = useMeasureChoice(all.filter(({ levels }) => levels.includes('sector')));
  const levels = splittingLevels(exploration).filter(([level]) => level !== 'country');
  const [level, setLevel] = useChoice('by', levels.length > 0 ? levels : [['industry', 'Industry'] as const]);
  const { history, results, writer } = measure;
  const shown = useMemo(
    () => ({ ...showing(exploration, [results]), history, results }),
    [exploration, history, results],
  );
  const now = useMemo(() => resultsAt({ history }, date), [history, date]);
  const bars = useMemo(() => groupBars(shown, now, level, measure, { most: MOST_BARS }), [shown, now, level, measure]);
  const lines = useMemo(() => {
    if (results.dates.length < 2) return 'This measure has no history in the period.';
    return timeChart({
      dates: results.dates,
      series: groupSeries(shown, level, measure.id),
      writer,
      episodes: shown.crises,
      asOf: date,
      height: 280,
    });
  }, [shown, results, level, measure, writer, date]);
  if (useAwaited(all)) return <Waiting />;
  const { source } = shown;
  return (
    <>
      <div className="cluster">
        {picker}
        <Segmented label="Group by" value={level} options={levels} onChange={setLevel} />
      </div>
      <MeasureNotes measure={measure} />
      <Figure
        name="measure-by-group"
        title={`${measure.label} by ${level}`}
        subtitle={writeDay(now.dates[0] ?? date)}
        chart={bars}
        source={source}
        provisional={isProvisional(now)}
      />
      <Figure
        name="measure-over-time"
        title={`${measure.label} over time`}
        subtitle={`By ${level}`}
        chart={lines}
        source={source}
        provisional={shown.provisional}
      />
    </>
  );
}

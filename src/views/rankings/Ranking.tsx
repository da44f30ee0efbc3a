import { type ReactElement, useCallback, useMemo } from 'react';
import { crossSections, isProvisional } from '../../analyses/summaries/cross-section';
import { type RankedFirm, rankFirms, rankHistory } from '../../analyses/summaries/ranking';
import { counted } from '../../basics/words';
import { COUNT, writeDay } from '../../charts/format';
import { SERIES_COLORS } from '../../charts/groups';
import { timeChart } from '../../charts/time-chart';
import { toggleFirm, useChoice, usePlace, useQuery } from '../../state/navigation';
import { matches, Search, Segmented, Select } from '../../ui/controls';
import { useAsOf, useExploration } from '../exploring/exploration';
import { type FirmMeasure, resultsAt } from '../exploring/firm-measures';
import { Figure } from '../figures/Figure';
import { firmBars, rankingTable } from '../figures/firm-bars';
import { firmFilters } from '../figures/group-series';
import { type RankingProps, SPANS } from './choices';
import { FirmTable } from './FirmTable';

const MOST_BARS = 15;
const LEADERS = 5;

/** Ranks jump from week to week, so more lines than this cannot be followed. */
const USUAL_LINES = 3;

function RankOverTime({ measure, leaders }: { measure: FirmMeasure; leaders: string[] }): ReactElement {
  const { ids, firmOf, crises } = useExploration();
  const { date } = useAsOf();
  const selected = usePlace((place) => place.firms).filter((id) => ids.includes(id));
  const shown = JSON.stringify(selected.length > 0 ? selected : leaders.slice(0, USUAL_LINES));
  const sections = useMemo(
    () => crossSections(measure.results, { level: 'firm', names: ids, metric: measure.id }),
    [measure, ids],
  );
  const series = useMemo(
    () =>
      (JSON.parse(shown) as string[]).map((id, i) => ({
        label: firmOf(id).name,
        color: SERIES_COLORS[i],
        values: rankHistory(sections, ids.indexOf(id)),
      })),
    [shown, sections, ids, firmOf],
  );
  const chart = useMemo(
    () =>
      series.length > 0 && measure.results.dates.length > 0
        ? timeChart({
            dates: measure.results.dates,
            series,
            writer: COUNT,
            ranks: true,
            episodes: crises,
            asOf: date,
            height: 350,
          })
        : 'No firm matches.',
    [measure, series, crises, date],
  );
  return (
    <Figure
      name="rank-over-time"
      title="Rank over time"
      subtitle={`${measure.label}, 1 the highest; ${selected.length > 0 ? 'the selected firms' : 'the period’s leaders, until you select firms'}`}
      chart={chart}
    />
  );
}

export function Ranking({ measure, picker }: RankingProps): ReactElement {
  const exploration = useExploration();
  const { date } = useAsOf();
  const selected = usePlace((place) => place.firms);
  const filters = useMemo(() => firmFilters(exploration), [exploration]);
  const options = filters.map(({ id, label }) => [id, label] as const);
  const [span, setSpan] = useChoice('over', SPANS);
  const [filter, setFilter] = useChoice('only', options);
  const [query, setQuery] = useQuery('find');
  const day = span === 'date' ? date : undefined;
  const results = useMemo(() => (day === undefined ? measure.results : resultsAt(measure, day)), [measure, day]);
  const all = useMemo(() => rankFirms(results, exploration.ids, measure.id), [results, exploration, measure]);
  const isShown = useCallback(
    ({ id }: RankedFirm) => {
      const firm = exploration.firmOf(id);
      return (
        (filters.find((each) => each.id === filter) ?? filters[0]).holds(firm) &&
        (!query || matches(query, id, firm.name))
      );
    },
    [exploration, filters, filter, query],
  );
  const ranked = useMemo(() => all.filter(isShown), [all, isShown]);
  const overPeriod = useMemo(() => rankFirms(measure.results, exploration.ids, measure.id), [measure, exploration]);
  const leaders = useMemo(
    () =>
      overPeriod
        .filter(isShown)
        .slice(0, LEADERS)
        .map(({ id }) => id),
    [overPeriod, isShown],
  );
  const bars = useMemo(() => {
    const top = ranked.filter(({ value }) => value !== 0).slice(0, MOST_BARS);
    return top.length > 0
      ? firmBars(exploration, top, measure, selected)
      : 'No firm matches, or none has a figure other than zero at this date.';
  }, [exploration, ranked, measure, selected]);
  const when = day === undefined ? `mean, ${exploration.span}` : writeDay(results.dates[0] ?? day);
  const simulated = all.some(({ error }) => error > 0);
  const provisional = isProvisional(results);
  return (
    <>
      <div className="cluster">
        {picker}
        <Segmented label="Time" value={span} options={SPANS} onChange={setSpan} />
        <Select label="Firms" value={filter} options={options} onChange={setFilter} />
        <Search label="Find a firm" value={query} onChange={setQuery} />
      </div>
      <div className="columns">
        <Figure
          name="riskiest-firms"
          title={measure.detail ? 'Highest figures' : 'Riskiest firms'}
          subtitle={`${measure.label}, ${when}${simulated ? '; ≈ marks a rank in doubt' : ''}`}
          chart={bars}
          provisional={provisional}
          onPick={toggleFirm}
        />
        <RankOverTime measure={measure} leaders={leaders} />
      </div>
      <Figure
        name="full-ranking"
        title="Full ranking"
        subtitle={`${measure.label}${simulated ? ' ± two standard errors' : ''}, ${when}; ranks are among ${counted(all.length, 'firm')}${exploration.firms.some(({ gsifi }) => gsifi) ? ', and insurers’ G-SIFI status is historical' : ''}`}
        chart={{ table: () => rankingTable(exploration, ranked, measure) }}
        provisional={provisional}
      >
        <FirmTable {...{ ranked, measure }} averaged={day === undefined} />
      </Figure>
    </>
  );
}

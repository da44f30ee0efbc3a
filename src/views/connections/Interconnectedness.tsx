import { type ReactElement, useMemo } from 'react';
import { type Results, seriesOf, systemColumn } from '../../analyses/results';
import { within } from '../../analyses/summaries/cross-section';
import { rankFirms } from '../../analyses/summaries/ranking';
import { tail } from '../../analyses/tail';
import { writeDay } from '../../charts/format';
import { timeChart } from '../../charts/time-chart';
import { indexOnOrBefore } from '../../dataset/calendar';
import { industryOf } from '../../dataset/sectors';
import { useHistories } from '../../state/histories';
import { toggleFirm, useChoice, usePlace } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { measureIn, showing, useAsOf, useExploration } from '../exploring/exploration';
import { COMPUTING, whyNoFigures } from '../exploring/side-results';
import { useInsurersOnly } from '../exploring/use-insurers-only';
import { Figure } from '../figures/Figure';
import { firmBars, rankingTable } from '../figures/firm-bars';
import { groupSeries } from '../figures/group-series';
import { Notes } from '../parts/Notes';
import { Lacking, Refusal } from '../parts/Obstacles';
import { RunProgress } from '../parts/RunProgress';
import { Waiting } from '../shell/NoResults';

const MOST_BARS = 20;
const LEVELS = [
  ['industry', 'Industries'],
  ['sector', 'Sectors'],
] as const;
const WISHES = [{ analysis: tail }];

function Figures({ history }: { history: Results }): ReactElement {
  const exploration = useExploration();
  const selected = usePlace((place) => place.firms);
  const [insurersOnly, who] = useInsurersOnly('linked');
  const [level, setLevel] = useChoice('grouped', LEVELS);
  const end = history.dates[indexOnOrBefore(history.dates, useAsOf().date)] ?? history.dates[0];
  const { about, bars, lines, source, provisional } = useMemo(() => {
    const { dataset, firmOf, crises, results: explored } = exploration;
    const about = measureIn(dataset, history, 'pcas');
    const results = within(history, {
      from: Math.min(end, explored.dates[0]),
      to: Math.max(end, ...explored.dates.slice(-1)),
    });
    const shown = { ...showing(exploration, [history]), history, results };
    const now = within(history, { from: end, to: end });
    const all = rankFirms(now, shown.ids, 'pcas').filter(
      ({ id }) => !insurersOnly || industryOf(firmOf(id).sector) === 'insurance',
    );
    const top = all.filter(({ id }, i) => i < MOST_BARS || selected.includes(id));
    const why = whyNoFigures(history, end);
    const groups = groupSeries(shown, level, 'pcas');
    const series = groups.length > 0 ? groups : [{ label: 'All firms', ...seriesOf(results, systemColumn('pcas')) }];
    return {
      ...shown,
      about,
      bars:
        top.length > 0
          ? { ...firmBars(shown, top, about, selected), table: () => rankingTable(shown, all, about) }
          : why || 'None of these firms has a figure in this period.',
      lines: results.frames.some(Boolean)
        ? timeChart({ dates: results.dates, series, writer: about.writer, episodes: crises, asOf: end, height: 480 })
        : COMPUTING,
    };
  }, [exploration, history, end, insurersOnly, selected, level]);
  const shown = useMemo(() => [history], [history]);
  const period = history.settings.period === 'whole' ? 'span' : history.settings.period;
  return (
    <>
      <div className="columns">
        <Figure
          name="pcas-by-firm"
          title="The most interconnected firms"
          subtitle={`PCAS, from the daily returns of the ${period} to ${writeDay(end)}; the table has every firm`}
          chart={bars}
          {...{ about, source, provisional }}
          controls={who}
          onPick={toggleFirm}
        />
        <Figure
          name="pcas-over-time"
          title="Interconnectedness over time"
          subtitle={`Mean PCAS of each ${level}’s firms, at the end of each ${period}`}
          chart={lines}
          {...{ about, source, provisional }}
          controls={<Segmented label="Groups" value={level} options={LEVELS} onChange={setLevel} />}
        />
      </div>
      <Notes shown={shown} />
    </>
  );
}

export function Interconnectedness(): ReactElement {
  const { dataset } = useExploration();
  const lacking = useMemo(() => tail.lacks(dataset), [dataset]);
  const [run] = useHistories(WISHES);
  return (
    <>
      <Lacking problems={lacking} />
      <Refusal problem={run?.problem} />
      {run && <RunProgress run={run} />}
      {run?.results ? <Figures history={run.results} /> : run?.status === 'running' && <Waiting>Starting…</Waiting>}
    </>
  );
}

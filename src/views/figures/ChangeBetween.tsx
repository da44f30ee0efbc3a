import { type ReactElement, type ReactNode, useMemo } from 'react';
import { counted } from '../../basics/words';
import type { FigureTable } from '../../charts/figure';
import { type Writer, writeDay } from '../../charts/format';
import type { Step } from '../../charts/waterfall';
import { type Day, isoDay, parseIsoDay, weekEnding } from '../../dataset/calendar';
import { describeProblem, type Problem } from '../../dataset/input-error';
import { sum } from '../../numerics/vectors';
import { setOption, usePlace } from '../../state/navigation';
import { DayEntry } from '../../ui/Entry';
import { Callout, type Explanation } from '../../ui/overlays';
import {
  commitDate,
  type Exploration,
  type Measure,
  outOfRange,
  useAsOf,
  useExploration,
  weekOf,
} from '../exploring/exploration';
import { type Change, causeSteps, changeChart, story } from './change-story';
import { Figure } from './Figure';

const NAMED_FIRMS = 7;
const A_YEAR = 364;

const largestFirst = ({ firms }: Change): Change['firms'] =>
  firms.toSorted((a, b) => Math.abs(b.change.value) - Math.abs(a.change.value));

function firmSteps({ firmOf }: Exploration, change: Change): Step[] {
  const movers = largestFirst(change).filter((firm) => firm.change.value !== 0);
  const rest = movers.length > NAMED_FIRMS + 1 ? movers.splice(NAMED_FIRMS) : [];
  const others = {
    label: counted(rest.length, 'other firm'),
    value: sum(rest.map((firm) => firm.change.value)),
    error: Number.NaN,
  };
  return [
    ...movers.map((firm) => ({ label: firmOf(firm.id).name, ...firm.change })),
    ...(rest.length > 0 ? [others] : []),
  ];
}

function firmTable(
  { firmOf, sectorOf }: Exploration,
  change: Change,
  labels: Record<string, string>,
  writer: Writer,
): FigureTable {
  return {
    columns: [
      { label: 'Firm' },
      { label: 'Sector' },
      ...['Change', ...Object.values(labels)].map((label) => ({ label, writer })),
    ],
    rows: largestFirst(change).map(({ id, change, causes }) => [
      firmOf(id).name,
      sectorOf(id).label,
      change.value,
      ...Object.keys(labels).map((cause) => causes[cause].value),
    ]),
  };
}

/** The as-of week, and before it the address's date, or else the period's start, or else a year earlier. */
export function useTwoWeeks(): { from: Day; to: Day } {
  const { history, results } = useExploration();
  const { date: to } = useAsOf();
  const written = parseIsoDay(usePlace((place) => place.options.since) ?? '');
  const [start] = results.dates;
  return { to, from: weekOf(history, written ?? (start > history.dates[0] && start < to ? start : to - A_YEAR)) };
}

interface Props {
  /** Absent while it is on its way. */
  change?: Change;
  problem?: Problem;
  /** By cause, in the order of the steps. */
  labels: Record<string, string>;
  measure: Measure;
  about: Explanation;
  controls?: ReactNode;
}

/** A measure's change between two weeks, by cause and by firm. */
export function ChangeBetween({ change, problem, labels, measure, about, controls }: Props): ReactElement {
  const exploration = useExploration();
  const { from, to } = useTwoWeeks();
  const charts = useMemo(() => {
    if (!change || Number.isNaN(change.system.change.value)) return undefined;
    const { system } = change;
    const steps = causeSteps(system, labels);
    return {
      story: story(system, steps, exploration.lead.noun, measure.writer),
      causes: changeChart('Cause', steps, system, { from, to }, measure),
      firms: changeChart('Firm', firmSteps(exploration, change), system, { from, to }, measure),
      both: { table: () => firmTable(exploration, change, labels, measure.writer) },
    };
  }, [change, exploration, from, to, labels, measure]);
  const waiting = problem || change ? 'There is no result.' : 'Computing…';
  const subtitle = `${measure.label}, ${writeDay(from)} to ${writeDay(to)}`;
  const margins = exploration.analysis.closedForm ? '' : '; ± two standard errors';
  function commitSince(day: Day | undefined): string | undefined {
    const refusal = outOfRange(exploration.history, day);
    if (!refusal) setOption('since', day === undefined ? day : isoDay(weekEnding(day)));
    return refusal;
  }
  return (
    <>
      <div className="cluster">
        <span className="muted">From the week to</span>
        <DayEntry label="Earlier week" value={from} onCommit={commitSince} />
        <span className="muted">to the week to</span>
        <DayEntry label="Later week" value={to} onCommit={(day) => commitDate(exploration, day)} />
        {controls}
      </div>
      {problem ? (
        <Callout tone="warning">{describeProblem(problem)}</Callout>
      ) : (
        <p className="lead">{charts?.story ?? waiting}</p>
      )}
      <div className="columns steady">
        <Figure
          name="change-by-cause"
          title="The change by cause"
          subtitle={subtitle + margins}
          about={about}
          chart={charts?.causes ?? waiting}
          provisional={false}
        />
        <Figure
          name="change-by-firm"
          title="The change by firm"
          subtitle={`${subtitle}; the largest movers`}
          chart={charts?.firms ?? waiting}
          provisional={false}
        />
      </div>
      <Figure
        name="change-table"
        title="Each firm’s change, by cause"
        subtitle={subtitle}
        about={about}
        chart={charts?.both ?? waiting}
        provisional={false}
      />
    </>
  );
}

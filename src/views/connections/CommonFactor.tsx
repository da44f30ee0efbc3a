import { type ReactElement, useMemo } from 'react';
import { namesAt, type Results, seriesOf } from '../../analyses/results';
import { comovement, LEAST_DATES } from '../../analyses/spillover/comovement';
import { srisk } from '../../analyses/srisk';
import { LEVERAGE_CAUTION } from '../../analyses/srisk/metrics';
import { counted, listed } from '../../basics/words';
import { barChart } from '../../charts/bar-chart';
import type { Chart, FigureTable } from '../../charts/figure';
import { PERCENT, RATIO, rounded, writeDay } from '../../charts/format';
import { type GroupStyle, groupStyles, NEUTRAL, SERIES_COLORS } from '../../charts/groups';
import { timeChart } from '../../charts/time-chart';
import type { Component } from '../../models/spillover/components';
import { useHistories } from '../../state/histories';
import { useChoice } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { Callout } from '../../ui/overlays';
import { measureIn, useAsOf, useExploration } from '../exploring/exploration';
import { LEADS } from '../exploring/leads';
import { COMPUTING, useSideResults, whyNoHistory } from '../exploring/side-results';
import { Figure } from '../figures/Figure';
import { Notes } from '../parts/Notes';
import { Lacking, Refusal } from '../parts/Obstacles';
import { RunProgress } from '../parts/RunProgress';
import { Waiting } from '../shell/NoResults';

const LEVELS = [
  ['industry', 'Banks and insurers'],
  ['sector', 'Sectors'],
] as const;

const ABOUT = {
  label: 'The common factor',
  explanation:
    'The one series that best accounts for the ups and downs of all groups’ capital shortfall: their first principal component.',
  formula: 'Σ weight · standardised SRISK over assets, scaled to a standard deviation of 1',
  source: 'Chatterjee and Humphry (2026)',
  caveat:
    'It is fitted on the chosen period. Of n unrelated series the first component explains 1/n, so of two never less than 50%.',
};

const WEIGHT = { ...RATIO, decimals: 3 };

function varianceBars(components: Component[], groups: GroupStyle[]): Chart {
  const bars = components.map(({ explained, weights }, k) => ({
    id: String(k),
    label: k === 0 ? 'Common factor' : `Component ${k + 1}`,
    color: k === 0 ? SERIES_COLORS[0] : NEUTRAL,
    value: explained,
    details: groups.map(({ label, color }, i) => ({
      label: `Weight of ${label}`,
      color,
      text: RATIO.text(weights[i]),
    })),
  }));
  const table = (): FigureTable => ({
    columns: [
      { label: 'Component' },
      { label: 'Variance explained', writer: PERCENT },
      ...groups.map(({ label }) => ({ label: `Weight of ${label}`, writer: WEIGHT })),
    ],
    rows: bars.map(({ label, value }, k) => [label, value, ...components[k].weights]),
  });
  return barChart({ bars, measure: 'Variance explained', writer: rounded(PERCENT, 1), max: 1, table });
}

function Figures({ history }: { history: Results }): ReactElement {
  const { dataset, crises, analysis } = useExploration();
  const { date } = useAsOf();
  const side = useSideResults(history);
  const { results, source, provisional } = side;
  const groupsAt = (level: 'industry' | 'sector'): string[] =>
    namesAt(history, level).filter((name) => level === 'sector' || name !== 'other');
  const possible = LEVELS.filter(([level]) => groupsAt(level).length > 1);
  const [level, setLevel] = useChoice('among', possible.length > 0 ? possible : LEVELS);
  const { found, groups, shortfalls } = useMemo(() => {
    const groups = groupStyles(dataset.firms, level).filter(({ name }) => level === 'sector' || name !== 'other');
    return {
      groups,
      found: comovement(
        results,
        level,
        groups.map(({ name }) => name),
      ),
      shortfalls: groups.map((group) => ({
        ...group,
        values: seriesOf(results, { level, name: group.name, metric: 'srisk_to_assets' }).values,
      })),
    };
  }, [dataset, results, level]);
  const shown = useMemo(() => [history], [history]);
  if (possible.length === 0)
    return (
      <Callout tone="warning">
        A common factor needs two industries or sectors. Give the firms their sectors in the Data view.
      </Callout>
    );

  const [first] = found.components;
  const used = groups.filter(({ name }) => found.names.includes(name));
  const leftOut = found.leftOut.map(
    ({ name, reason }) => `${groups.find((group) => group.name === name)?.label} (${reason})`,
  );
  const tooFew = `A common factor needs two groups whose shortfall moves over ${LEAST_DATES} weeks or more of the period.`;
  const why = whyNoHistory(side) ?? (provisional ? COMPUTING : first ? undefined : tooFew);
  const frame = { dates: results.dates, episodes: crises, asOf: date };
  const span =
    results.dates.length > 0
      ? `${writeDay(results.dates[0])} to ${writeDay(results.dates[results.dates.length - 1])}`
      : '';
  return (
    <>
      {possible.length > 1 && (
        <div className="cluster">
          <Segmented label="Among" value={level} options={possible} onChange={setLevel} />
        </div>
      )}
      {!why && (
        <p className="lead">
          From {span}, one factor explains <b>{PERCENT.text(first.explained)}</b> of the variation in the capital
          shortfall of {level === 'industry' ? 'banks and insurers' : counted(used.length, 'sector')}. Were they
          unrelated, it would explain {PERCENT.text(1 / used.length)}.
          {first.weights.some((weight) => weight < 0) && ' Some move against the others: see the weights.'}
        </p>
      )}
      {!provisional && leftOut.length > 0 && (
        <Callout tone="warning">Left out of the common factor: {listed(leftOut)}.</Callout>
      )}
      <Figure
        name="common-factor"
        title="The common factor of capital shortfall"
        subtitle="First principal component of SRISK over assets, in standard deviations from the period’s mean"
        about={ABOUT}
        chart={
          why ??
          timeChart({
            ...frame,
            series: [{ label: 'Common factor', color: SERIES_COLORS[0], values: first.scores }],
            writer: RATIO,
            height: 240,
          })
        }
        {...{ source, provisional }}
      />
      <Figure
        name="variance-explained"
        title="Variance explained"
        subtitle={`Share of the standardised variance, over ${counted(found.dates, 'week')}; the table has the weights`}
        about={ABOUT}
        chart={why ?? varianceBars(found.components, used)}
        {...{ source, provisional }}
      />
      <Figure
        name="shortfall-comovement"
        title={`Capital shortfall by ${level}`}
        subtitle="SRISK over total assets"
        about={{ ...measureIn(dataset, history, 'srisk_to_assets'), caveat: LEVERAGE_CAUTION }}
        chart={whyNoHistory(side) ?? timeChart({ ...frame, series: shortfalls, writer: PERCENT, height: 220 })}
        {...{ source, provisional }}
      />
      {analysis !== srisk && <Notes shown={shown} />}
    </>
  );
}

export function CommonFactor(): ReactElement {
  const { dataset, analysis } = useExploration();
  const lacking = useMemo(() => LEADS.find(({ id }) => id === 'srisk')?.lacks(dataset) ?? [], [dataset]);
  const [run] = useHistories(lacking.length > 0 ? [] : [{ analysis: srisk }]);
  return (
    <>
      <Lacking problems={lacking} />
      <Refusal problem={run?.problem} />
      {run && analysis !== srisk && <RunProgress run={run} />}
      {run?.results ? <Figures history={run.results} /> : run?.status === 'running' && <Waiting>Starting…</Waiting>}
    </>
  );
}

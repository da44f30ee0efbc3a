import { type ReactElement, type ReactNode, useMemo } from 'react';
import { namesAt, type Results, seriesOf, systemColumn } from '../../analyses/results';
import { LEVERAGE_CAUTION } from '../../analyses/srisk/metrics';
import { MARGIN, meansOver } from '../../analyses/summaries/cross-section';
import { counted } from '../../basics/words';
import type { FigureTable } from '../../charts/figure';
import { PERCENT, writeDay } from '../../charts/format';
import { groupedBars } from '../../charts/grouped-bars';
import { sum } from '../../numerics/vectors';
import { useChoice } from '../../state/navigation';
import { Segmented } from '../../ui/controls';
import { Callout } from '../../ui/overlays';
import { measureIn, showing, useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { groupBars } from '../figures/group-bars';
import type { Outcome } from './shock-styles';

const has = ({ columns }: Results, id: string): boolean => columns.some(({ metric }) => metric === id);

function CrashTile({ label, results }: Outcome): ReactElement {
  const { dataset } = useExploration();
  const about = measureIn(dataset, results, has(results, 'srisk') ? 'srisk' : 'lrmes');
  const { counts } = meansOver(results, { level: 'firm', names: namesAt(results, 'firm'), metric: about.id });
  const [total, probability, decline] = [about.id, 'crash_probability', 'decline'].map((metric) =>
    seriesOf(results, systemColumn(metric)),
  );
  const [value, error] = [total.values[0], total.errors[0]];
  return (
    <section className="card tile" aria-label={label}>
      <header>
        <h2>{label}</h2>
      </header>
      <p>
        <span className="figure">{about.writer.text(value)}</span>{' '}
        {error > 0 && <span className="muted small">±{about.writer.difference(MARGIN * error, value)}</span>}
      </p>
      <p className="muted small">
        {about.label} of {counted(sum(counts), 'firm')}, {writeDay(results.dates[0])}
      </p>
      <p className="muted small">
        {results.settings.shock === 'domestic'
          ? `Separate falls of ${results.settings.domesticMultiple} times a year’s volatility, only in countries with an index`
          : Number.isNaN(probability.values[0])
            ? 'Too few crashes; see the caveats'
            : `A fall of ${PERCENT.tick(decline.values[0])} or more has a probability of ${PERCENT.text(probability.values[0])}`}
      </p>
    </section>
  );
}

export function CrashTiles({ outcomes }: { outcomes: Outcome[] }): ReactElement {
  return (
    <div className="multiples">
      {outcomes.map((outcome) => (
        <CrashTile key={outcome.label} {...outcome} />
      ))}
    </div>
  );
}

const MEASURES = [
  ['srisk', 'Shortfall'],
  ['lrmes', 'LRMES'],
] as const;
const MOST_BARS = 8;

export function ShocksCompared({ outcomes }: { outcomes: Outcome[] }): ReactElement {
  const { dataset, firmOf, sectorOf, sourceOf } = useExploration();
  const [{ results: first }] = outcomes;
  const options = MEASURES.filter(([id]) => has(first, id));
  const [metric, setMetric] = useChoice('crashed', options);
  const about = useMemo(() => measureIn(dataset, first, metric), [dataset, first, metric]);
  const chart = useMemo(() => {
    const { writer } = about;
    const names = namesAt(first, 'firm');
    const figures = outcomes.map(({ results }) => meansOver(results, { level: 'firm', names, metric: about.id }));
    const order = [...names.keys()]
      .filter((i) => figures.some(({ counts }) => counts[i] > 0))
      .sort((a, b) => (figures[0].values[b] || 0) - (figures[0].values[a] || 0));
    if (order.length === 0) return 'No firm has a figure; the caveats say why.';
    const top = order.slice(0, MOST_BARS);
    const series = outcomes.map(({ label, color }, at) => ({
      label,
      color,
      values: top.map((i) => figures[at].values[i]),
      errors: top.map((i) => figures[at].errors[i]),
    }));
    const table = (): FigureTable => ({
      columns: [
        { label: 'Firm' },
        { label: 'Sector' },
        ...outcomes.flatMap(({ label }) => [
          { label, writer },
          { label: `${label}, standard error`, writer },
        ]),
      ],
      rows: order.map((i) => [
        firmOf(names[i]).name,
        sectorOf(names[i]).label,
        ...figures.flatMap(({ values, errors }) => [values[i], errors[i]]),
      ]),
    });
    return { ...groupedBars({ heading: 'Firm', rows: top.map((i) => firmOf(names[i]).name), series, writer }), table };
  }, [outcomes, first, about, firmOf, sectorOf]);
  return (
    <>
      <Figure
        name="crash-shocks"
        title="The shocks side by side"
        subtitle={`${about.label} ± two standard errors, ${writeDay(first.dates[0])}; the table has every firm`}
        {...{ about, chart }}
        source={sourceOf([first])}
        provisional={false}
        controls={
          options.length > 1 && <Segmented label="Measure" value={metric} options={options} onChange={setMetric} />
        }
      />
      {metric === 'srisk' && <Callout>{LEVERAGE_CAUTION}</Callout>}
    </>
  );
}

export function DomesticShortfall({ outcomes }: { outcomes: Outcome[] }): ReactNode {
  const exploration = useExploration();
  const results = outcomes.find((outcome) => outcome.results.settings.shock === 'domestic')?.results;
  const figure = useMemo(() => {
    if (!results || !has(results, 'srisk_to_gdp')) return undefined;
    const shown = showing(exploration, [results]);
    const about = measureIn(exploration.dataset, results, 'srisk_to_gdp');
    return {
      about,
      source: shown.source,
      chart: groupBars(shown, results, 'country', about, { most: 15 }),
      subtitle: `DRISK over GDP, ${writeDay(results.dates[0])}`,
    };
  }, [exploration, results]);
  return (
    figure && (
      <Figure
        name="domestic-crash"
        title="What a domestic crash would cost each country"
        {...figure}
        provisional={false}
      />
    )
  );
}

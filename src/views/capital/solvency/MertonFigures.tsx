import { type ReactElement, useMemo } from 'react';
import { namesAt, seriesOf, systemColumn } from '../../../analyses/results';
import { crossSections } from '../../../analyses/summaries/cross-section';
import type { FigureTable } from '../../../charts/figure';
import { writeDay } from '../../../charts/format';
import { timeChart } from '../../../charts/time-chart';
import { useChoice, usePlace } from '../../../state/navigation';
import { Select } from '../../../ui/controls';
import { measureIn, showing, useAsOf, useExploration } from '../../exploring/exploration';
import { figuresOn, type SideResults, whyNoFigures, whyNoHistory } from '../../exploring/side-results';
import { Figure } from '../../figures/Figure';
import { groupSeries } from '../../figures/group-series';
import { endAbove, NEGLIGIBLE } from './against-srisk';
import { firmLines, firmLinesWords } from './firm-lines';

const OVER_TIME = [
  'capital_to_assets',
  'capital',
  'pd',
  'distance',
  'asset_volatility',
  'correlation',
  'concentration',
];

/** Each with its short heading and its decimals. */
const TABULATED: [metric: string, label: string, decimals: number][] = [
  ['capital', 'Capital', 1],
  ['capital_to_assets', 'Over assets', 2],
  ['pd', 'Default probability', 3],
  ['distance', 'Distance', 2],
  ['asset_value', 'Implied assets', 0],
  ['asset_volatility', 'Volatility', 1],
  ['asset_beta', 'Beta', 2],
  ['drift', 'Drift', 1],
  ['correlation', 'Correlation', 2],
];

export function WeekByWeek({ side }: { side: SideResults }): ReactElement {
  const exploration = useExploration();
  const { dataset, crises } = exploration;
  const { date } = useAsOf();
  const selected = usePlace((place) => place.firms);
  const { history, results, source, provisional } = side;
  const options = OVER_TIME.map((id) => [id, measureIn(dataset, history, id).label] as const);
  const [metric, setMetric] = useChoice('merton', options);
  const { about, series, subtitle } = useMemo(() => {
    const about = measureIn(dataset, history, metric);
    const shown = { ...showing(exploration, [history]), history, results };
    if (about.levels.includes('sector'))
      return { about, series: groupSeries(shown, 'sector', metric), subtitle: 'By sector' };
    if (!about.levels.includes('firm')) {
      const { values } = seriesOf(results, systemColumn(metric));
      return {
        about,
        series: [{ label: about.label, values }],
        subtitle: 'Sum of the firms’ squared shares of liabilities',
      };
    }
    const series = firmLines(
      shown.firms,
      crossSections(results, { level: 'firm', names: shown.ids, metric }),
      selected,
    );
    return { about, series, subtitle: firmLinesWords(series) };
  }, [exploration, dataset, history, results, metric, selected]);
  // Shares and amounts here can be too small for any digit to matter.
  const { unit, writer } = about;
  const scale =
    unit === 'ratio'
      ? { writer }
      : {
          writer: { ...writer, decimals: unit === 'amount' ? 1 : 3 },
          max: endAbove(unit === 'amount' ? 1 / writer.factor : NEGLIGIBLE, series),
        };
  const chart =
    whyNoHistory(side) ??
    (series.length === 0
      ? 'No firm has this figure in the period.'
      : timeChart({ dates: results.dates, series, ...scale, episodes: crises, asOf: date, height: 260 }));
  return (
    <Figure
      name="solvency-over-time"
      title={`${about.label}, week by week`}
      {...{ subtitle, about, chart, source, provisional }}
      controls={<Select label="Measure" value={metric} options={options} onChange={setMetric} />}
    />
  );
}

export function FirmTable({ side: { history, source, provisional } }: { side: SideResults }): ReactElement {
  const { dataset, firmOf } = useExploration();
  const { date } = useAsOf();
  const chart = useMemo(() => {
    const figure = figuresOn(history, date);
    const ids = namesAt(history, 'firm')
      .filter((id) => !Number.isNaN(figure('firm', id, 'distance')))
      .sort((a, b) => figure('firm', a, 'distance') - figure('firm', b, 'distance'));
    if (ids.length === 0) return whyNoFigures(history, date);
    const table = (): FigureTable => ({
      columns: [
        { label: 'Firm' },
        ...TABULATED.map(([id, label, decimals]) => ({
          label,
          writer: { ...measureIn(dataset, history, id).writer, decimals },
        })),
      ],
      rows: ids.map((id) => [firmOf(id).name, ...TABULATED.map(([metric]) => figure('firm', id, metric))]),
    });
    return { table };
  }, [dataset, history, date, firmOf]);
  return (
    <Figure
      name="solvency-firms"
      title="From implied assets to capital"
      subtitle={`${writeDay(date)}, nearest to default first; volatility, beta, drift and correlation are the assets’`}
      about={measureIn(dataset, history, 'capital')}
      {...{ chart, source, provisional }}
    />
  );
}

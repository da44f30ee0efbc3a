import { type ReactElement, useMemo } from 'react';
import { namesAt } from '../../../analyses/results';
import { besideSrisk, overAssets } from '../../../analyses/solvency/beside-srisk';
import { counted, PERCENT, writeDay } from '../../../charts/format';
import { groupedBars } from '../../../charts/grouped-bars';
import { SERIES_COLORS } from '../../../charts/groups';
import { timeChart } from '../../../charts/time-chart';
import { useChoice, usePlace } from '../../../state/navigation';
import { Segmented, Select } from '../../../ui/controls';
import { measureIn, showing, useAsOf, useExploration } from '../../exploration';
import { Figure } from '../../Figure';
import { firmFilters } from '../../group-series';
import { scopeWords } from '../../scope-of';
import { figuresOn, type SideResults, whyNoFigures, whyNoHistory } from '../../side-results';

export const [CAPITAL_COLOR, SRISK_COLOR] = SERIES_COLORS;
const MOST_BARS = 8;
const FORMS = [
  ['assets', 'Over assets'],
  ['amount', 'Amount'],
] as const;

const ABOUT = {
  label: 'Solvency capital and SRISK',
  explanation:
    'Solvency capital covers a year’s loss from the firms’ own defaults. SRISK is the capital that they would lack if the whole market crashed.',
  formula: 'Each is summed over the firms that have both, and divided by those firms’ total assets',
  source: 'Chatterjee and Humphry (2026)',
  caveat:
    'Both are implied by share prices, and neither is a regulatory figure. Solvency capital looks back over a year of returns, so it rises later than SRISK and stays high for longer.',
};

export const SHARE_OF_ASSETS = { ...PERCENT, decimals: 3 };

export function AgainstSrisk({ side }: { side: SideResults }): ReactElement {
  const exploration = useExploration();
  const { dataset, history: srisk, crises, sourceOf } = exploration;
  const { date } = useAsOf();
  const { history, results } = side;
  const scoped = useMemo(() => showing(exploration, [history]), [exploration, history]);
  const filters = useMemo(() => firmFilters(scoped), [scoped]);
  const options = filters.map(
    ({ id, label }) => [id, id === 'all' ? scopeWords(dataset.firms, scoped.ids) : label] as const,
  );
  const [group, setGroup] = useChoice('solvent', options);
  const [form, setForm] = useChoice('needs', FORMS);
  const amounts = measureIn(dataset, history, 'capital').writer;
  const { totals, series } = useMemo(() => {
    const { holds } = filters.find(({ id }) => id === group) ?? filters[0];
    const totals = besideSrisk(
      results,
      srisk,
      scoped.firms.filter(holds).map(({ id }) => id),
    );
    const valuesOf = (part: 'capital' | 'srisk'): Float64Array =>
      form === 'amount' ? totals[part] : overAssets(totals, part);
    const series = [
      { label: 'Solvency capital', color: CAPITAL_COLOR, values: valuesOf('capital') },
      { label: 'SRISK', color: SRISK_COLOR, values: valuesOf('srisk') },
    ];
    return { totals, series };
  }, [results, srisk, scoped, filters, group, form]);
  const writer = form === 'amount' ? amounts : SHARE_OF_ASSETS;
  const chart =
    whyNoHistory(side) ??
    timeChart({ dates: results.dates, series, writer, episodes: crises, asOf: date, height: 280 });
  const at = results.dates.indexOf(date);
  const provisional = side.provisional || exploration.provisional;
  const share = (part: 'capital' | 'srisk'): number => totals[part][at] / totals.assets[at];
  const inWords = (part: 'capital' | 'srisk'): ReactElement =>
    share(part) < 1e-4 ? (
      <b>{share(part) === 0 && part === 'srisk' ? 'nothing' : 'under 0.01% of assets'}</b>
    ) : (
      <>
        <b>{amounts.text(totals[part][at])}</b> ({PERCENT.text(share(part))} of assets)
      </>
    );
  return (
    <>
      <p className={`lead ${provisional ? 'provisional' : ''}`}>
        {totals.firms[at] > 0 ? (
          <>
            On {writeDay(date)}, {counted(totals.firms[at], 'firm')} needed {inWords('capital')} to stay solvent at{' '}
            {PERCENT.tick(Number(history.settings.confidence))} confidence, and would have lacked {inWords('srisk')} in
            a systemic crisis.
          </>
        ) : (
          whyNoFigures(history, date) || 'None of these firms has both solvency capital and SRISK this week.'
        )}
      </p>
      <Figure
        name="solvency-against-srisk"
        title="Capital to stay solvent, and capital lacking in a crisis"
        subtitle={`${new Map(options).get(group)}, ${form === 'amount' ? 'as amounts' : 'as shares of total assets'}; stress periods are shaded`}
        about={ABOUT}
        source={sourceOf([history, srisk])}
        {...{ chart, provisional }}
        controls={
          <>
            <Segmented label="Form" value={form} options={FORMS} onChange={setForm} />
            {options.length > 1 && <Select bare label="Firms" value={group} options={options} onChange={setGroup} />}
          </>
        }
      />
    </>
  );
}

export function FirmsAgainstSrisk({ side: { history, provisional } }: { side: SideResults }): ReactElement {
  const { history: srisk, firmOf, sourceOf } = useExploration();
  const { date } = useAsOf();
  const selected = usePlace((place) => place.firms);
  const chart = useMemo(() => {
    const [own, other] = [history, srisk].map((results) => figuresOn(results, date));
    const firms = namesAt(history, 'firm')
      .map((id) => ({
        id,
        assets: own('firm', id, 'assets'),
        amounts: [own('firm', id, 'capital'), other('firm', id, 'srisk')],
      }))
      .filter(({ assets }) => assets > 0)
      .sort((a, b) => Number(selected.includes(b.id)) - Number(selected.includes(a.id)) || b.assets - a.assets);
    if (firms.length === 0) return whyNoFigures(history, date);
    const barsOf = (some: typeof firms): ReturnType<typeof groupedBars> =>
      groupedBars({
        heading: 'Firm',
        rows: some.map(({ id }) => firmOf(id).name),
        series: ['Solvency capital', 'SRISK'].map((label, k) => ({
          label,
          color: [CAPITAL_COLOR, SRISK_COLOR][k],
          values: some.map(({ amounts, assets }) => amounts[k] / assets),
        })),
        writer: SHARE_OF_ASSETS,
      });
    return { ...barsOf(firms.slice(0, MOST_BARS)), table: barsOf(firms).table };
  }, [history, srisk, date, selected, firmOf]);
  return (
    <Figure
      name="solvency-by-firm"
      title="Both, by firm"
      subtitle={`Share of total assets, ${writeDay(date)}; the selected firms, then the largest; the table has every firm`}
      about={ABOUT}
      source={sourceOf([history, srisk])}
      {...{ chart, provisional }}
    />
  );
}

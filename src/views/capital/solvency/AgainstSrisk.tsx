import { type ReactElement, useMemo } from 'react';
import { namesAt } from '../../../analyses/results';
import { writeDay } from '../../../charts/format';
import { groupedBars } from '../../../charts/grouped-bars';
import { useChoice, usePlace } from '../../../state/navigation';
import { Segmented, Select } from '../../../ui/controls';
import { measureIn, showing, useAsOf, useExploration } from '../../exploring/exploration';
import { scopeWords } from '../../exploring/scope-of';
import { COMPUTING, figuresOn, type SideResults, whyNoFigures, whyNoHistory } from '../../exploring/side-results';
import { Figure } from '../../figures/Figure';
import { firmFilters } from '../../figures/group-series';
import {
  CAPITAL_COLOR,
  ceilingWords,
  contrastWords,
  NEGLIGIBLE,
  SHARE_OF_ASSETS,
  SRISK_COLOR,
  solvencyAgainstSrisk,
} from './against-srisk';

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
  const firms = useMemo(
    () => scoped.firms.filter((filters.find(({ id }) => id === group) ?? filters[0]).holds).map(({ id }) => id),
    [scoped, filters, group],
  );
  const { totals, chart: drawn } = solvencyAgainstSrisk({
    solvency: results,
    srisk,
    firms,
    amounts: form === 'amount' ? amounts : undefined,
    episodes: crises,
    asOf: date,
    height: 280,
  });
  const chart = whyNoHistory(side) ?? drawn;
  const provisional = side.provisional || exploration.provisional;
  const words = contrastWords(results, totals, date, amounts);
  return (
    <>
      <p className={`lead ${provisional ? 'provisional' : ''}`}>
        {words.length > 0 ? (
          <>
            On {writeDay(date)}, {words[0]}
            <b>{words[1]}</b>
            {words[2]}
            <b>{words[3]}</b>
            {words[4]}
            {ceilingWords(history, date, firms)}
          </>
        ) : (
          whyNoFigures(history, date) ||
          (provisional ? COMPUTING : 'None of these firms has both solvency capital and SRISK this week.')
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
    const [top, { table }] = [firms.slice(0, MOST_BARS), barsOf(firms)];
    const visible = top.some(({ amounts, assets }) => amounts.some((amount) => amount >= NEGLIGIBLE * assets));
    return visible ? { ...barsOf(top), table } : { table };
  }, [history, srisk, date, selected, firmOf]);
  return (
    <Figure
      name="solvency-by-firm"
      title="Solvency capital and SRISK by firm"
      subtitle={`Share of total assets, ${writeDay(date)}; the selected firms, then the largest; the table has every firm`}
      about={ABOUT}
      source={sourceOf([history, srisk])}
      {...{ chart, provisional }}
    />
  );
}

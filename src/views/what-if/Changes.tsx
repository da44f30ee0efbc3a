import { type ReactElement, useMemo } from 'react';
import { namesAt, type Results } from '../../analyses/results';
import { type RankedFirm, rankFirms } from '../../analyses/summaries/ranking';
import type { FigureTable } from '../../charts/figure';
import { COUNT, NO_VALUE, signed } from '../../charts/format';
import { groupedBars } from '../../charts/grouped-bars';
import { withMargin } from '../../charts/parts';
import type { Estimate } from '../../models/credit/batch-means';
import { useChoice } from '../../state/navigation';
import { Named, Segmented } from '../../ui/controls';
import { type Column, Table } from '../../ui/Table';
import { useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { rankRange } from '../figures/firm-bars';
import { groupsInScope } from '../figures/group-series';
import { AFTER_COLOR, BEFORE_COLOR, changeOf, figureOf, type Pair } from './before-after';

const UNITS = [
  ['dip', 'Amount'],
  ['dip_unit', 'Basis points'],
  ['dip_share', 'Share'],
] as const;

export function SectorChanges({ pair }: { pair: Pair }): ReactElement {
  const exploration = useExploration();
  const [metric, setMetric] = useChoice('effect', UNITS);
  const about = exploration.measure(metric);
  const chart = useMemo(() => {
    if (!pair.before || !pair.after) return pair.waiting;
    const level = groupsInScope(exploration, 'sector').length > 1 ? 'sector' : 'industry';
    const present = namesAt(pair.before, level);
    const groups = groupsInScope(exploration, level).filter(({ name }) => present.includes(name));
    const valuesIn = (outcome?: Results): number[] =>
      groups.map(({ name }) => figureOf(outcome, { level, name, metric }).value);
    const series = [
      { label: 'Before', color: BEFORE_COLOR, values: valuesIn(pair.before) },
      { label: 'After', color: AFTER_COLOR, values: valuesIn(pair.after) },
    ];
    return groupedBars({ heading: 'Sector', rows: groups.map(({ label }) => label), series, writer: about.writer });
  }, [exploration, pair, metric, about]);
  const controls = <Segmented label="Unit" value={metric} options={UNITS} onChange={setMetric} />;
  return (
    <Figure
      name="sectors-before-after"
      title="Sectors, before and after"
      subtitle={`${about.label}, ${pair.caption}`}
      {...{ chart, controls }}
      provisional={false}
    />
  );
}

interface Move {
  id: string;
  before: RankedFirm;
  /** Absent for a firm that was removed. */
  after?: RankedFirm;
  change: Estimate;
}

/** A firm that is gone contributes nothing. */
const REMOVED = { value: 0, error: 0 };

function movesOf(before: Results, after: Results, metric: string): Move[] {
  const ids = namesAt(before, 'firm');
  const now = new Map(rankFirms(after, ids, metric).map((firm) => [firm.id, firm]));
  return rankFirms(before, ids, metric)
    .map((firm) => ({
      id: firm.id,
      before: firm,
      after: now.get(firm.id),
      change: changeOf(firm, now.get(firm.id) ?? REMOVED),
    }))
    .sort((a, b) => (a.after?.rank ?? 0) - (b.after?.rank ?? 0));
}

export function FirmChanges({ pair: { before, after, caption, waiting } }: { pair: Pair }): ReactElement {
  const { firmOf, sectorOf, measure } = useExploration();
  const [metric] = useChoice('effect', UNITS);
  const { label, writer } = measure(metric);
  const rows = useMemo(() => before && after && movesOf(before, after, metric), [before, after, metric]);
  const columns: Column<Move>[] = [
    {
      label: 'Rank',
      number: true,
      value: (move) => move.after?.rank ?? Number.NaN,
      cell: (move) => (move.after ? rankRange(move.after) : NO_VALUE),
    },
    { label: 'Was', number: true, value: (move) => move.before.rank, cell: (move) => rankRange(move.before) },
    {
      label: 'Firm',
      width: '45%',
      yields: true,
      value: ({ id }) => firmOf(id).name,
      cell: ({ id }) => <Named label={firmOf(id).name} color={sectorOf(id).color} />,
    },
    {
      label: 'After',
      number: true,
      value: (move) => move.after?.value ?? Number.NaN,
      cell: (move) => writer.fine(move.after?.value ?? Number.NaN),
    },
    {
      label: 'Change',
      number: true,
      value: ({ change }) => change.value,
      cell: ({ change, before: { value } }) => (
        <span title={withMargin(writer, change.value, change.error)}>
          {signed(change.value, writer.change(change.value, Math.max(value, value + change.value)))}
        </span>
      ),
    },
  ];
  const table = (): FigureTable => ({
    columns: [
      { label: 'Firm' },
      ...['Rank before', 'Rank after'].map((text) => ({ label: text, writer: COUNT })),
      ...['Before', 'After', 'Change', 'Standard error of the change'].map((text) => ({ label: text, writer })),
    ],
    rows: (rows ?? []).map((move) => [
      firmOf(move.id).name,
      move.before.rank,
      move.after?.rank ?? Number.NaN,
      move.before.value,
      move.after?.value ?? Number.NaN,
      move.change.value,
      move.change.error,
    ]),
  });
  return (
    <Figure
      name="ranking-before-after"
      title="The ranking, before and after"
      subtitle={`${label}, ${caption}`}
      chart={rows ? { table } : waiting}
      provisional={false}
    >
      {rows && <Table label="Firms before and after" {...{ columns, rows }} keyOf={({ id }) => id} height={300} />}
    </Figure>
  );
}

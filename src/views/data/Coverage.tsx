import { type ReactElement, useMemo } from 'react';
import { COUNT, writeDay, writeNumber } from '../../charts/format';
import { sectorFinder } from '../../charts/groups';
import { timeTicks } from '../../charts/time-marks';
import { type AnsweredCheck, isOpen } from '../../checks/answers';
import { type Coverage as Covered, coverageOf, type Stretch } from '../../dataset/coverage';
import { type Dataset, FIRM_TABLES, type Firm } from '../../dataset/dataset';
import { useChoice, useQuery } from '../../state/navigation';
import { ChartFrame } from '../../ui/ChartFrame';
import { matches, Search, Select, Swatch } from '../../ui/controls';
import { type Column, Table } from '../../ui/Table';
import { useWidth } from '../../ui/use-width';
import { ROLE_LABELS } from './labels';

interface Row extends Covered {
  firm: Firm;
  suspect: Stretch[];
}

const SUSPECT_COLOR = 'var(--ink)';
const startOf = ({ stretches }: Row): number => stretches[0]?.from ?? Number.NaN;
const endOf = ({ stretches }: Row): number => stretches.at(-1)?.to ?? Number.NaN;
const gapsOf = ({ stretches }: Row): number => (stretches.length > 0 ? stretches.length - 1 : Number.NaN);

function Strip({ row, color, axis }: { row: Row; color: string; axis: Stretch }): ReactElement {
  const percent = (days: number): string => `${(100 * days) / (axis.to + 1 - axis.from)}%`;
  const piece = ({ from, to }: Stretch, background: string, look: string, words: string): ReactElement => (
    <span
      key={`${look} ${from} ${to}`}
      className={look}
      title={`${words}${writeDay(from)} to ${writeDay(to)}`}
      style={{ left: percent(from - axis.from), width: percent(to + 1 - from), background }}
    />
  );
  const label = row.known > 0 ? `${writeDay(startOf(row))} to ${writeDay(endOf(row))}` : 'No values';
  return (
    <div className="strip" role="img" aria-label={label}>
      {row.stretches.map((stretch) => piece(stretch, color, 'known', ''))}
      {row.suspect.map((stretch) => piece(stretch, SUSPECT_COLOR, 'suspect', 'Suspect: '))}
    </div>
  );
}

function Axis({ axis: { from, to } }: { axis: Stretch }): ReactElement {
  const [element, pixels] = useWidth<HTMLSpanElement>();
  const ticks = timeTicks([from, to], { first: from, last: to, pixels: pixels || 300 });
  return (
    <span className="strip-axis" ref={element}>
      <span className="unseen">Coverage</span>
      {ticks.days
        .filter((day) => ((to - day) / (to - from)) * pixels > 30)
        .map((day) => (
          <span key={day} aria-hidden style={{ left: `${(100 * (day - from)) / (to + 1 - from)}%` }}>
            {ticks.write(day)}
          </span>
        ))}
    </span>
  );
}

export function Coverage({ dataset, checks }: { dataset: Dataset; checks: AnsweredCheck[] }): ReactElement {
  const options = FIRM_TABLES.filter((each) => dataset.tables[each]?.dates.length).map(
    (each) => [each, ROLE_LABELS[each]] as const,
  );
  const [name, setName] = useChoice('table', options);
  const [query, setQuery] = useQuery('covered');
  const table = dataset.tables[name];
  const sectorOf = useMemo(() => sectorFinder(dataset.firms), [dataset]);
  const all = useMemo(() => {
    const isKnown =
      name === 'returns' || name === 'equity' ? (value: number) => !Number.isNaN(value) : (value: number) => value > 0;
    const suspects = checks
      .filter(isOpen)
      .flatMap(({ parts, from, to }) => parts.map((part) => ({ ...part, from: part.from ?? from, to: part.to ?? to })))
      .filter((each) => each.table === name);
    const rowOf = (firm: Firm): Row[] =>
      table
        ? [
            {
              firm,
              ...coverageOf(table, firm.id, isKnown),
              suspect: suspects.filter(({ column }) => column === firm.id),
            },
          ]
        : [];
    return dataset.firms.flatMap(rowOf);
  }, [checks, dataset, table, name]);
  if (!table) return <p className="muted">No table has figures by firm yet.</p>;
  const axis = { from: table.dates[0], to: table.dates[table.dates.length - 1] };
  const rows = all.filter(({ firm }) => matches(query, firm.id, firm.name));
  const columns: Column<Row>[] = [
    { label: 'Firm', value: ({ firm }) => firm.name },
    {
      label: 'Coverage',
      head: <Axis axis={axis} />,
      width: '62%',
      cell: (row) => <Strip {...{ row, axis }} color={sectorOf(row.firm).color} />,
    },
    { label: 'Values', number: true, value: ({ known }) => known, cell: ({ known }) => writeNumber(known) },
    { label: 'Gaps', number: true, value: gapsOf, cell: (row) => writeNumber(gapsOf(row)) },
  ];
  return (
    <ChartFrame
      name="coverage"
      title="Coverage of firms over time"
      subtitle={`${ROLE_LABELS[name]}, without the values that are excluded or set aside; colours are sectors`}
      source={`Source: ${dataset.source || dataset.name}`}
      chart={{
        table: () => ({
          columns: [
            { label: 'Firm' },
            { label: 'First', writer: 'day' },
            { label: 'Last', writer: 'day' },
            { label: 'Values', writer: COUNT },
            { label: 'Gaps', writer: COUNT },
          ],
          rows: rows.map((row) => [row.firm.name, startOf(row), endOf(row), row.known, gapsOf(row)]),
        }),
      }}
      controls={
        <>
          <Select label="Table" value={name} options={options} onChange={setName} />
          <Search label="Find a firm" value={query} onChange={setQuery} />
          <span className="labelled push">
            <Swatch color={SUSPECT_COLOR} /> Suspect values
          </span>
        </>
      }
    >
      <Table
        label="Coverage by firm"
        {...{ columns, rows }}
        keyOf={({ firm }) => firm.id}
        rowHeight={24}
        height={520}
        empty="No firm matches."
      />
    </ChartFrame>
  );
}

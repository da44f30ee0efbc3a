import './columns.css';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { ColumnChoice, TableChoice } from '../../import/choices';
import type { ColumnReport, TableReport } from '../../import/report';
import { withColumnChoice } from '../../project/corrections';
import { correct } from '../../state/opening';
import { Select } from '../../ui/controls';
import { Entry } from '../../ui/Entry';
import { type Column, Table } from '../../ui/Table';
import { destinationsFor } from './destinations';
import { asRead, asWritten, type Money, unitRead } from './samples';

interface Props {
  table: TableReport;
  chosen?: TableChoice;
  money?: Money;
}

/** The reader finds such columns by their headings; the user can only send them elsewhere. */
const DESCRIBES = ['describes', 'The field, unit or contract', 'Of each row'] as const;

function Read({ column, money }: { column: ColumnReport; money?: Money }): ReactNode {
  const { leftOut } = column;
  const [text, unit] = [asRead(column), unitRead(column, money)];
  if (leftOut) {
    return (
      <span className="wrapped muted" title={leftOut}>
        {leftOut}
      </span>
    );
  }
  return (
    text && (
      <span className="wrapped" title={text}>
        {text}
        {unit && <span className="muted"> {unit}</span>}
      </span>
    )
  );
}

export function ColumnList({ table, chosen, money }: Props): ReactElement {
  const { id, label, columns: rows, problem } = table;
  // Where a table cannot be read, its columns are the way to rescue it, and they stay in sight once it is rescued.
  const failed = !!problem && !table.leftOut && !table.undated && (problem.question?.choice ?? 'role') === 'role';
  const [opened, setOpened] = useState(failed || !!chosen?.columns?.length);
  const set = (change: ColumnChoice): undefined => void correct((choices) => withColumnChoice(choices, id, change));
  const leftOut = rows.filter((row) => row.leftOut).length;
  const destinations = destinationsFor(table);

  function goesTo({ heading: column, table: to, leftOut, describes }: ColumnReport): ReactElement {
    const wished = chosen?.columns?.find((each) => each.column === column)?.table;
    const value = leftOut ? 'skip' : describes ? 'describes' : (to ?? wished);
    const options = describes ? [DESCRIBES, ...destinations] : destinations;
    return (
      <Select
        bare
        label={`Where ${column} goes`}
        value={options.some(([each]) => each === value) ? value : undefined}
        options={options}
        onChange={(choice) => choice !== 'describes' && set({ column, table: choice })}
      />
    );
  }

  const firm: Column<ColumnReport> = {
    label: 'Firm or series',
    width: 150,
    cell: ({ heading: column, firm }) =>
      firm !== undefined && (
        <Entry
          aria-label={`Firm of ${column}`}
          value={firm}
          onCommit={(text) => set({ column, firm: text.trim() || undefined })}
        />
      ),
  };
  const written: Column<ColumnReport> = {
    label: 'First values, as written',
    cell: (row) => (
      <span className="wrapped" title={asWritten(row)}>
        {asWritten(row)}
      </span>
    ),
  };
  const hasSamples = rows.some((row) => row.samples);
  const columns: Column<ColumnReport>[] = [
    {
      label: 'Heading',
      value: ({ heading }) => heading,
      cell: ({ heading }) => <span title={heading}>{heading}</span>,
    },
    { label: 'Goes to', width: 190, cell: goesTo },
    ...(rows.some((row) => row.firm !== undefined) ? [firm] : []),
    ...(hasSamples ? [written] : []),
    { label: hasSamples ? 'As read' : 'Why it is left out', cell: (column) => <Read {...{ column, money }} /> },
  ];
  return (
    <details className="column-list" open={opened} onToggle={(event) => setOpened(event.currentTarget.open)}>
      <summary className="muted small">Where each column goes{leftOut > 0 && ` (${leftOut} left out)`}</summary>
      {opened && (
        <Table
          label={`Columns of ${label}`}
          {...{ columns, rows }}
          keyOf={({ heading }) => heading}
          rowHeight={40}
          height={352}
        />
      )}
    </details>
  );
}

import { type ReactElement, type ReactNode, useMemo, useState } from 'react';
import { type DatedNote, datedNotes } from '../../analyses/warnings';
import { counted } from '../../basics/words';
import { writeDay } from '../../charts/format';
import { type Column, Table } from '../../ui/Table';
import { useExploration } from '../exploring/exploration';

function LeftOut(): ReactElement {
  const { results, firmOf } = useExploration();
  const rows = useMemo(() => datedNotes(results, writeDay).filter(({ firm }) => firm !== undefined), [results]);
  const columns: Column<DatedNote>[] = [
    { label: 'Firm', value: ({ firm = '' }) => firmOf(firm).name },
    { label: 'Why', value: ({ text }) => text, cell: ({ text }) => <span title={text}>{text}</span> },
    { label: 'When', cell: ({ when }) => <span title={when}>{when}</span> },
  ];
  return <Table label="Firms left out" columns={columns} rows={rows} height={280} />;
}

/** The firms that are out of the sample in some weeks, and why. */
export function LeftOutFirms(): ReactNode {
  const { results, lead } = useExploration();
  const [opened, setOpened] = useState(false);
  const absent = useMemo(() => {
    const firms = new Set<string>();
    for (const frame of results.frames)
      for (const { firm } of frame?.notes ?? []) if (firm !== undefined) firms.add(firm);
    return firms.size;
  }, [results]);
  if (absent === 0) return null;
  return (
    <details className="card" onToggle={(event) => setOpened(event.currentTarget.open)}>
      <summary className="muted">
        {counted(absent, 'firm')} {absent === 1 ? 'is' : 'are'} left out of {lead.noun} in some weeks of this period
      </summary>
      {opened && <LeftOut />}
    </details>
  );
}

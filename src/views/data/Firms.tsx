import { Pencil, Sparkles } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { counted } from '../../basics/words';
import { writeDay } from '../../charts/format';
import { sectorFinder } from '../../charts/groups';
import type { Dataset, Firm } from '../../dataset/dataset';
import { type Project, withFirmEdits } from '../../project/project';
import { US_FINANCIALS } from '../../project/us-financials';
import { edit } from '../../state/workspace';
import { Button, IconButton, matches, Named, Search } from '../../ui/controls';
import { type Column, Table } from '../../ui/Table';
import { FirmDialog } from './FirmDialog';
import { Suggestions, suggestionsFor } from './Suggestions';

export function Firms({ project, dataset }: { project: Project; dataset: Dataset }): ReactElement {
  const { firms, simulated } = dataset;
  const [query, setQuery] = useState('');
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const [editing, setEditing] = useState<Firm[]>();
  const [suggesting, setSuggesting] = useState(false);
  const sectorOf = useMemo(() => sectorFinder(firms), [firms]);
  const suggestions = useMemo(() => (simulated ? [] : suggestionsFor(firms)), [firms, simulated]);
  const rows = useMemo(
    () => firms.filter((firm) => matches(query, firm.id, firm.name, sectorOf(firm).label, firm.region, firm.country)),
    [firms, query, sectorOf],
  );
  const names = new Map(firms.map(({ id, name }) => [id, name]));
  // The US data's names and sectors come as edits, but are not the user's.
  const supplied = new Set(US_FINANCIALS.firms.map((firm) => JSON.stringify(firm)));
  const edited = new Set(project.edits.firms.filter((firm) => !supplied.has(JSON.stringify(firm))).map(({ id }) => id));
  const chosen = rows.filter(({ id }) => ticked.has(id));
  const tick = (some: Firm[], on: boolean): void => {
    const ids = new Set(some.map(({ id }) => id));
    setTicked(new Set(on ? [...ticked, ...ids] : [...ticked].filter((id) => !ids.has(id))));
  };
  const columns: Column<Firm>[] = [
    {
      label: 'Ticked',
      width: 40,
      head: (
        <input
          type="checkbox"
          aria-label="Tick all firms shown"
          checked={rows.length > 0 && chosen.length === rows.length}
          onChange={(event) => tick(rows, event.target.checked)}
        />
      ),
      cell: (firm) => (
        <input
          type="checkbox"
          aria-label={`Tick ${firm.name}`}
          checked={ticked.has(firm.id)}
          onChange={(event) => tick([firm], event.target.checked)}
        />
      ),
    },
    { label: 'Id', value: ({ id }) => id },
    { label: 'Name', value: ({ name }) => name },
    { label: 'Sector', value: (firm) => sectorOf(firm).label, cell: (firm) => <Named {...sectorOf(firm)} /> },
    { label: 'Region', value: ({ region = '' }) => region },
    { label: 'Country', value: ({ country = '' }) => country },
    {
      label: 'G-SIFI',
      value: ({ gsifi }) => (gsifi ? 'Yes' : ''),
      cell: ({ id, name, gsifi = false }) => (
        <input
          type="checkbox"
          aria-label={`${name} is a G-SIFI`}
          checked={gsifi}
          onChange={() => edit((edits) => withFirmEdits(edits, [{ id, gsifi: !gsifi }]))}
        />
      ),
    },
    { label: 'Exit', value: ({ exit = Number.NaN }) => exit, cell: ({ exit }) => exit !== undefined && writeDay(exit) },
    { label: 'Parent', value: ({ parent = '' }) => names.get(parent) ?? parent },
    {
      label: 'Edit',
      number: true,
      cell: (firm) => (
        <span className="named">
          {edited.has(firm.id) && <span className="badge">Edited</span>}
          <IconButton icon={Pencil} label={`Edit ${firm.name}`} onPress={() => setEditing([firm])} />
        </span>
      ),
    },
  ];
  return (
    <section className="card stack" aria-label="Firm editor">
      <div className="cluster">
        <Search label="Find firms" value={query} onChange={setQuery} />
        <Button isDisabled={chosen.length === 0} onPress={() => setEditing(chosen)}>
          <Pencil />
          {chosen.length > 0 ? `Edit ${counted(chosen.length, 'firm')}…` : 'Tick firms to edit them together'}
        </Button>
        {suggestions.length > 0 && (
          <Button look="push" onPress={() => setSuggesting(true)}>
            <Sparkles />
            Suggestions for {counted(suggestions.length, 'firm')}…
          </Button>
        )}
      </div>
      <Table
        label="Firms"
        {...{ columns, rows }}
        keyOf={({ id }) => id}
        isSelected={({ id }) => ticked.has(id)}
        rowHeight={32}
        height={520}
        empty="No firm matches."
      />
      {editing && (
        <FirmDialog
          firms={editing}
          all={firms}
          edited={editing.some(({ id }) => edited.has(id))}
          onClose={() => setEditing(undefined)}
        />
      )}
      {suggesting && <Suggestions suggestions={suggestions} onClose={() => setSuggesting(false)} />}
    </section>
  );
}

import { type ReactElement, useState } from 'react';
import { counted } from '../../basics/words';
import { writeNumber } from '../../charts/format';
import type { Project, Source } from '../../project/project';
import { removeSource } from '../../state/opening';
import { Button, matches, Search } from '../../ui/controls';
import { DeleteButton } from '../../ui/DeleteButton';
import { Problems } from '../../ui/overlays';
import { type Column, Table } from '../../ui/Table';
import { ReadingOptions } from './ReadingOptions';
import { TableCard } from './TableCard';

const PAGE = 12;

function Files({ sources }: { sources: Source[] }): ReactElement {
  const columns: Column<Source>[] = [
    { label: 'File', value: ({ name }) => name },
    {
      label: 'Size',
      number: true,
      value: ({ bytes }) => bytes.length,
      cell: ({ bytes }) => `${writeNumber(Math.ceil(bytes.length / 1000))} kB`,
    },
    {
      label: 'Remove',
      number: true,
      width: 70,
      cell: ({ id, name }) =>
        sources.length > 1 && (
          <DeleteButton action="Remove" name={name} onConfirm={() => void removeSource(id)}>
            Its tables leave this project. The file on your computer is not touched, and you can add it again.
          </DeleteButton>
        ),
    },
  ];
  return (
    <section className="card">
      <h2>Files</h2>
      <Table
        label="Files of the project"
        columns={columns}
        rows={sources}
        keyOf={({ id }) => id}
        rowHeight={32}
        height={260}
      />
    </section>
  );
}

export function Tables({ project }: { project: Project }): ReactElement {
  const { tables, problems, dataset } = project.reading;
  const [query, setQuery] = useState('');
  const [most, setMost] = useState(PAGE);
  // Tables with a question come first, and stay in their place once it is answered.
  const [urgent] = useState(
    () => new Set(tables.filter(({ problem, leftOut }) => problem && !leftOut).map(({ id }) => id)),
  );
  const first = (id: string, open: boolean): number => Number(urgent.has(id) || (open && tables.length > most));
  const found = tables
    .filter(({ label }) => matches(query, label))
    .sort((a, b) => first(b.id, !!b.problem && !b.leftOut) - first(a.id, !!a.problem && !a.leftOut));
  const lenders = tables.filter(
    ({ onlyDates, span, undated, shape }) => onlyDates || (span && !undated && shape !== 'blocks'),
  );
  const ofWhole = problems.filter(
    ({ place, cause }) => !tables.some(({ problem }) => problem?.place === place && problem.cause === cause),
  );
  return (
    <>
      {ofWhole.length > 0 && (
        <section className="card question" role="alert">
          <Problems problems={ofWhole} />
        </section>
      )}
      {tables.length > PAGE && (
        <div className="cluster">
          <Search label="Find a table" value={query} onChange={setQuery} />
        </div>
      )}
      {found.slice(0, most).map((table) => (
        <TableCard
          key={table.id}
          table={table}
          lenders={lenders}
          money={dataset}
          chosen={project.choices.tables?.find(({ id }) => id === table.id)}
          alike={tables.filter(
            ({ problem }) => problem?.question && problem.question.choice === table.problem?.question?.choice,
          )}
        />
      ))}
      {found.length > most && (
        <Button onPress={() => setMost(most + 4 * PAGE)}>
          Show more ({counted(found.length - most, 'table')} left)
        </Button>
      )}
      <Files sources={project.sources} />
      <ReadingOptions choices={project.choices} />
    </>
  );
}

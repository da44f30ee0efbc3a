import type { ReactElement } from 'react';
import { writeDay } from '../../charts/format';
import { SUSPECT_KINDS, type Suspect, type SuspectKind } from '../../dataset/suspects';
import { exclusionKey } from '../../project/corrections';
import type { Project } from '../../project/project';
import { useOption } from '../../state/navigation';
import { edit } from '../../state/workspace';
import { ChartFrame } from '../../ui/ChartFrame';
import { Button, Select } from '../../ui/controls';
import { type Column, Table } from '../../ui/Table';
import { optionsOf, ROLE_LABELS } from './labels';
import { Sketch } from './Sketch';

const SUSPECT_LABELS: Record<SuspectKind, string> = {
  stale: 'Stale run',
  identical: 'Identical series',
  'unit-break': 'Break in units',
  reversal: 'Jump that reverses',
  crossed: 'Crossed quotes',
  conflict: 'Conflicting duplicates',
};

/** An exclusion outlives its suspect when the files are read anew. */
type Entry = Omit<Suspect, 'kind'> & { kind?: SuspectKind };

const kindOf = ({ kind }: Entry): string => (kind ? SUSPECT_LABELS[kind] : 'Excluded earlier');

function exclude(entries: Entry[], on: boolean): void {
  const changed = new Map(entries.map(({ exclusion }) => [exclusionKey(exclusion), exclusion]));
  edit((edits) => ({
    ...edits,
    exclusions: [
      ...edits.exclusions.filter((each) => !changed.has(exclusionKey(each))),
      ...(on ? changed.values() : []),
    ],
  }));
}

const Wrapped = ({ text }: { text: string }): ReactElement => (
  <span className="wrapped" title={text}>
    {text}
  </span>
);

export function Suspects({ project: { reading, edits, name } }: { project: Project }): ReactElement {
  const [kind, setKind] = useOption<SuspectKind | 'all'>('suspects', ['all', ...SUSPECT_KINDS]);
  const excluded = new Set(edits.exclusions.map(exclusionKey));
  const flagged = new Set(reading.suspects.map(({ exclusion }) => exclusionKey(exclusion)));
  const earlier = edits.exclusions
    .filter((each) => !flagged.has(exclusionKey(each)))
    .map((exclusion) => ({
      exclusion,
      message: `${exclusion.column}, ${writeDay(exclusion.from)} to ${writeDay(exclusion.to)}.`,
    }));
  const all: Entry[] = [...reading.suspects, ...earlier];
  const rows = all.filter((entry) => kind === 'all' || entry.kind === kind);
  const isOut = ({ exclusion }: Entry): boolean => excluded.has(exclusionKey(exclusion));
  const columns: Column<Entry>[] = [
    {
      label: 'Exclude',
      width: 64,
      cell: (entry) => (
        <input
          type="checkbox"
          aria-label={`Exclude: ${entry.message}`}
          checked={isOut(entry)}
          onChange={(event) => exclude([entry], event.target.checked)}
        />
      ),
    },
    { label: 'Kind', value: kindOf },
    { label: 'Table', value: ({ exclusion }) => ROLE_LABELS[exclusion.table] },
    {
      label: 'What was found',
      width: '50%',
      value: ({ message }) => message,
      cell: ({ message }) => <Wrapped text={message} />,
    },
    {
      label: 'As read',
      width: 136,
      cell: ({ exclusion }) => <Sketch dataset={reading.dataset} exclusion={exclusion} />,
    },
  ];
  const kinds = optionsOf(SUSPECT_LABELS).filter(([id]) => all.some((entry) => entry.kind === id));
  const table = {
    columns: ['Kind', 'Table', 'What was found', 'Excluded'].map((label) => ({ label })),
    rows: rows.map((row) => [kindOf(row), row.exclusion.table, row.message, isOut(row) ? 'Yes' : 'No']),
  };
  return (
    <ChartFrame
      name="suspects"
      quotes
      title="Suspect values"
      subtitle="They stay in the data unless you exclude them. Apart from this, the simulation drops stale CDS runs, as its settings say"
      source={`Project: ${name}`}
      chart={all.length > 0 ? { table: () => table } : 'No value looks suspect.'}
      controls={
        all.length > 0 && (
          <>
            <Select label="Kind" value={kind} options={[['all', 'All kinds'], ...kinds]} onChange={setKind} />
            <Button isDisabled={rows.every(isOut)} onPress={() => exclude(rows, true)}>
              Exclude all {rows.length}
            </Button>
            <Button isDisabled={!rows.some(isOut)} onPress={() => exclude(rows, false)}>
              Keep all
            </Button>
          </>
        )
      }
    >
      {all.length > 0 ? (
        <Table label="Suspect values" {...{ columns, rows }} isSelected={isOut} rowHeight={42} height={400} />
      ) : undefined}
    </ChartFrame>
  );
}

import { type ReactElement, useMemo } from 'react';
import { writeDay } from '../../charts/format';
import { type AnsweredCheck, takesIn } from '../../checks/answers';
import { CHECK_TITLES, type CheckCode } from '../../checks/check';
import { periodWords } from '../../checks/wording';
import type { SeriesPart } from '../../dataset/series-part';
import { type OpenProject, uncheckedDataset } from '../../project/project';
import { answerChecks } from '../../state/checks';
import { useOption } from '../../state/navigation';
import { edit } from '../../state/workspace';
import { ChartFrame } from '../../ui/ChartFrame';
import { Button, Select } from '../../ui/controls';
import { type Column, Table } from '../../ui/Table';
import { pageMessage } from '../exploring/check-remarks';
import { Sketch } from './checks/Sketch';
import { ROLE_LABELS } from './labels';

/** The checks whose repair is to exclude the values, by their names in the address. */
const KINDS = new Map<string, CheckCode>([
  ['stale', 'stale'],
  ['identical', 'copy'],
  ['unit-break', 'unit-break'],
  ['reversal', 'spike'],
  ['crossed', 'crossed'],
  ['conflict', 'duplicate'],
]);

/** An exclusion of an earlier release may have no check now. */
interface Entry {
  check?: AnsweredCheck;
  part: SeriesPart;
  message: string;
}

const kindOf = ({ check }: Entry): string => (check ? CHECK_TITLES[check.code] : 'Excluded earlier');
const isOut = ({ check }: Entry): boolean => !check || check.state === 'repaired';

function entriesOf({ project, checks }: OpenProject): Entry[] {
  const excludable = checks.filter(({ repair, parts }) => repair?.action === 'exclude' && parts.length > 0);
  const earlier = project.edits.exclusions.filter(
    (each) => !excludable.some((check) => takesIn(each, check.parts[0], check)),
  );
  return [
    ...excludable.map((check) => ({ check, part: check.parts[0], message: pageMessage(check.message) })),
    ...earlier.map((part) => ({ part, message: `${part.column}, ${periodWords(part, writeDay)}.` })),
  ];
}

function exclude(entries: Entry[], on: boolean): void {
  answerChecks(
    entries.flatMap(({ check }) => check ?? []),
    on ? 'accept' : undefined,
  );
  const earlier = entries.flatMap(({ check, part }) => (check || on ? [] : part));
  if (earlier.length > 0)
    edit((edits) => ({ ...edits, exclusions: edits.exclusions.filter((each) => !earlier.includes(each)) }));
}

const Wrapped = ({ text }: { text: string }): ReactElement => (
  <span className="wrapped" title={text}>
    {text}
  </span>
);

export function Suspects({ open }: { open: OpenProject }): ReactElement {
  const { project } = open;
  const [kind, setKind] = useOption('suspects', ['all', ...KINDS.keys()]);
  const [all, dataset] = useMemo(() => [entriesOf(open), uncheckedDataset(open.project)] as const, [open]);
  const rows = all.filter(({ check }) => kind === 'all' || check?.code === KINDS.get(kind));
  const columns: Column<Entry>[] = [
    {
      label: 'Exclude',
      width: 64,
      cell: (entry) => (
        <input
          type="checkbox"
          aria-label={`Exclude: ${entry.part.column}. ${entry.message}`}
          checked={isOut(entry)}
          onChange={(event) => exclude([entry], event.target.checked)}
        />
      ),
    },
    { label: 'Kind', value: kindOf },
    { label: 'Table', value: ({ part }) => ROLE_LABELS[part.table] },
    {
      label: 'What was found',
      width: '50%',
      value: ({ message }) => message,
      cell: ({ message }) => <Wrapped text={message} />,
    },
    {
      label: 'As read',
      width: 136,
      cell: ({ part }) => dataset && <Sketch label="As read" {...{ dataset, part }} />,
    },
  ];
  const kinds = [...KINDS]
    .filter(([, code]) => all.some(({ check }) => check?.code === code))
    .map(([id, code]) => [id, CHECK_TITLES[code]] as const);
  const table = {
    columns: ['Kind', 'Table', 'What was found', 'Excluded'].map((label) => ({ label })),
    rows: rows.map((row) => [kindOf(row), row.part.table, row.message, isOut(row) ? 'Yes' : 'No']),
  };
  return (
    <ChartFrame
      name="suspects"
      quotes
      title="Suspect values"
      subtitle="They stay in the data unless you exclude them. Apart from this, the simulation drops stale CDS runs, as its settings say"
      source={`Project: ${project.name}`}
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

import { Check } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { counted } from '../../basics/words';
import { FIRM_TABLES } from '../../dataset/dataset';
import type { FirmMatch } from '../../import/report';
import { withNames } from '../../project/corrections';
import type { Project } from '../../project/project';
import { correct } from '../../state/opening';
import { Button, Segmented, Select } from '../../ui/controls';
import { Callout, Dialog } from '../../ui/overlays';
import { type Column, Table } from '../../ui/Table';
import { ROLE_LABELS } from './labels';

const assign = (names: string[], id: string | undefined): void =>
  void correct((choices) => withNames(choices, names, id));
const MOST_SIMILAR = 5;

function MatchDialog({ firm, all, onClose }: { firm: FirmMatch; all: FirmMatch[]; onClose(): void }): ReactElement {
  const [id, setId] = useState<string>();
  const apply = (names: string[], to: string | undefined): void => {
    assign(names, to);
    onClose();
  };
  const others = all.filter((other) => other !== firm && !other.tables.some((table) => firm.tables.includes(table)));
  const rest = all.filter((other) => other !== firm && !others.includes(other));
  return (
    <Dialog title={`Match ${firm.name}`} onClose={onClose}>
      <div className="cluster">
        <Select
          label="It is the same firm as"
          value={id}
          options={[...others, ...rest].map((other) => [other.id, other.name] as const)}
          onChange={setId}
        />
        <Button look="primary" isDisabled={id === undefined} onPress={() => apply(firm.names, id)}>
          Join
        </Button>
      </div>
      {firm.names.length > 1 &&
        firm.names
          .filter((name) => name !== firm.id)
          .map((name) => (
            <div key={name} className="cluster">
              <span className="clipped">“{name}” is another firm</span>
              <Button onPress={() => apply([name], name)}>Part it</Button>
            </div>
          ))}
    </Dialog>
  );
}

/** Which names in which tables were taken for one firm. */
export function Names({ project: { reading, choices } }: { project: Project }): ReactElement {
  const { firms, similar } = reading.matches;
  const tables = FIRM_TABLES.filter((table) => firms.some((firm) => firm.tables.includes(table)));
  const unmatched = firms.filter((firm) => firm.tables.length < tables.length);
  const [shown, setShown] = useState(unmatched.length > 0 ? 'unmatched' : 'all');
  const [matching, setMatching] = useState<FirmMatch>();
  const columns: Column<FirmMatch>[] = [
    { label: 'Firm', value: ({ name }) => name },
    {
      label: 'Called in the files',
      value: ({ names }) => names.join(' · '),
      cell: ({ names }) => <span title={names.join('\n')}>{names.join(' · ')}</span>,
    },
    ...tables.map((table) => ({
      label: ROLE_LABELS[table],
      value: (firm: FirmMatch) => Number(firm.tables.includes(table)),
      cell: (firm: FirmMatch) =>
        firm.tables.includes(table) ? (
          <Check className="good" role="img" aria-label="Present" />
        ) : (
          <span className="badge caution">Absent</span>
        ),
    })),
    {
      label: 'Correct',
      number: true,
      cell: (firm) => (
        <Button look="quiet" aria-label={`Match ${firm.name}…`} onPress={() => setMatching(firm)}>
          Match…
        </Button>
      ),
    },
  ];
  const options = [
    ['unmatched', `Absent from a table (${unmatched.length})`],
    ['all', `All (${firms.length})`],
  ] as const;
  return (
    <>
      {similar.slice(0, MOST_SIMILAR).map(({ name, id }) => (
        <Callout
          key={`${name} ${id}`}
          action={
            <>
              <Button onPress={() => assign([name], id)}>Join them</Button>
              <Button onPress={() => assign([name], name)}>Keep apart</Button>
            </>
          }
        >
          Is “{name}” the same firm as “{firms.find((firm) => firm.id === id)?.name ?? id}”? They are kept apart until
          you say so.
        </Callout>
      ))}
      <section className="card stack" aria-label="Matching of names">
        <div className="cluster">
          <Segmented label="Firms shown" value={shown} options={options} onChange={setShown} />
          {!!choices.firms?.length && (
            <Button look="quiet push" onPress={() => void correct(({ firms: _, ...others }) => others)}>
              Undo my {counted(choices.firms.length, 'correction')}
            </Button>
          )}
        </div>
        <Table
          label="Names in each table"
          columns={columns}
          rows={shown === 'all' ? firms : unmatched}
          keyOf={({ id }) => id}
          rowHeight={32}
          height={480}
          empty="Every firm is in every table."
        />
      </section>
      {matching && <MatchDialog firm={matching} all={firms} onClose={() => setMatching(undefined)} />}
    </>
  );
}

import { Save } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import { type Column as ResultColumn, type Results, systemColumn } from '../../analyses/results';
import { readShocks, type Shock, writeShocks } from '../../analyses/what-if/shocks';
import { capitalised } from '../../basics/words';
import { writeDay } from '../../charts/format';
import { withMargin } from '../../charts/parts';
import type { Day } from '../../dataset/calendar';
import { useAnswers } from '../../state/answers';
import { edit, useWorkspace } from '../../state/workspace';
import { Button } from '../../ui/controls';
import { DeleteButton } from '../../ui/DeleteButton';
import { NameDialog } from '../../ui/NameDialog';
import { type Column, Table } from '../../ui/Table';
import { useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { figureOf } from './before-after';
import type { ChangeShocks } from './ShockEditor';
import { describeShocks } from './shock-words';

function save(wanted: string, shocks: Shock[]): void {
  edit((edits) => {
    let name = wanted;
    for (let copy = 2; edits.scenarios.some((other) => other.name === name); copy++) name = `${wanted} (${copy})`;
    return { ...edits, scenarios: [...edits.scenarios, { name, shocks: writeShocks(shocks) }] };
  });
}

const forget = (name: string): void =>
  edit((edits) => ({ ...edits, scenarios: edits.scenarios.filter((other) => other.name !== name) }));

export function SaveScenario({ shocks, suggestion }: { shocks: Shock[]; suggestion: string }): ReactElement {
  const [naming, setNaming] = useState(false);
  return (
    <>
      <Button isDisabled={shocks.length === 0} onPress={() => setNaming(true)}>
        <Save />
        Save…
      </Button>
      {naming && (
        <NameDialog
          title="Save the scenario"
          action="Save"
          name={capitalised(suggestion)}
          onName={(name) => save(name, shocks)}
          onClose={() => setNaming(false)}
        >
          <p className="muted">It is kept with the project, and compared with the others at the foot of this view.</p>
        </NameDialog>
      )}
    </>
  );
}

const FIGURES: [string, ResultColumn][] = [
  ['Premium', systemColumn('dip_unit')],
  ['Amount', systemColumn('dip')],
  ['Distress probability', systemColumn('psd')],
  ['Tail loss', systemColumn('etl')],
  ['Insurers’ share', { level: 'industry', name: 'insurance', metric: 'dip_share' }],
];

interface Row {
  name: string;
  shocks: Shock[];
  outcome?: Results;
}

interface Props {
  date: Day;
  precision: number;
  targets: [string, string][];
  onOpen: ChangeShocks;
}

export function SavedScenarios({ date, precision, targets, onOpen }: Props): ReactNode {
  const { measure } = useExploration();
  const saved = useWorkspace((state) => state.open?.project.edits.scenarios) ?? [];
  const scenarios = [
    { name: 'No shock', shocks: [] },
    ...saved.map(({ name, shocks }) => ({ name, shocks: readShocks(shocks) })),
  ];
  const replies = useAnswers(
    saved.length > 0 ? scenarios.map(({ shocks }) => ({ kind: 'outcome' as const, date, shocks, precision })) : [],
  );
  if (saved.length === 0) return null;
  const rows: Row[] = scenarios.map((scenario, i) => ({ ...scenario, outcome: replies[i].answer }));
  const columns: Column<Row>[] = [
    {
      label: 'Scenario',
      value: ({ name }) => name,
      cell: ({ name, shocks }) => (
        <button type="button" className="link" title={describeShocks(shocks, targets)} onClick={() => onOpen(shocks)}>
          {name}
        </button>
      ),
    },
    ...FIGURES.map(
      ([label, column]): Column<Row> => ({
        label,
        number: true,
        value: ({ outcome }) => figureOf(outcome, column).value,
        cell: ({ outcome }) =>
          withMargin(measure(column.metric).writer, figureOf(outcome, column).value, figureOf(outcome, column).error),
      }),
    ),
    {
      label: 'Delete',
      number: true,
      cell: ({ name, shocks }) =>
        shocks.length > 0 && (
          <DeleteButton action="Delete" name={name} onConfirm={() => forget(name)}>
            The scenario is removed from this project.
          </DeleteButton>
        ),
    },
  ];
  const table = {
    columns: [
      { label: 'Scenario' },
      { label: 'Shocks' },
      ...FIGURES.map(([label, { metric }]) => ({ label, writer: measure(metric).writer })),
    ],
    rows: rows.map(({ name, shocks, outcome }) => [
      name,
      describeShocks(shocks, targets),
      ...FIGURES.map(([, column]) => figureOf(outcome, column).value),
    ]),
  };
  return (
    <Figure
      name="scenarios"
      title="Saved scenarios compared"
      subtitle={`${writeDay(date)}; ± two standard errors`}
      chart={{ table: () => table }}
      provisional={replies.some(({ answer, problem }) => !answer && !problem)}
    >
      <Table label="Saved scenarios" {...{ columns, rows }} rowHeight={32} />
    </Figure>
  );
}

import { type FormEvent, type ReactElement, useMemo, useState } from 'react';
import { counted } from '../../../basics/words';
import { readDay, writeDay } from '../../../charts/format';
import { type Correction, checkCorrection, corrected } from '../../../checks/corrections';
import { type Day, inPeriod } from '../../../dataset/calendar';
import type { Dataset, TableName } from '../../../dataset/dataset';
import { attempt, refuse } from '../../../dataset/input-error';
import type { SeriesPart } from '../../../dataset/series-part';
import { editAndCheck } from '../../../state/checks';
import { useWorkspace } from '../../../state/workspace';
import { Button, Select } from '../../../ui/controls';
import { Dialog } from '../../../ui/overlays';
import { pageMessage } from '../../exploring/check-remarks';
import { ROLE_LABELS } from '../labels';
import { BeforeAndAfter } from './Sketch';

type Action = Correction['action'];

const ACTIONS: [Action, string][] = [
  ['rescale', 'Multiply by a factor'],
  ['exclude', 'Exclude'],
  ['set', 'Set one value'],
  ['subordinated', 'Mark as subordinated'],
];

interface Form {
  table: TableName;
  column: string;
  action: Action;
  from: string;
  to: string;
  number: string;
}

function correctionOf({ table, column, action, ...texts }: Form): Correction {
  const no = (cause: string, remedy: string): never => refuse({ place: '', cause, remedy });
  const dayOf = (text: string): Day | undefined =>
    text.trim() ? (readDay(text) ?? no(`“${text}” is no date.`, 'Write it as 13 Mar 2009 or 2009-03-13.')) : undefined;
  const from = dayOf(texts.from);
  if (action === 'exclude') return { table, column, from, to: dayOf(texts.to), action };
  // A comma could be a decimal mark or part a thousand from its rest, so it is not guessed at.
  const number = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(texts.number.trim())
    ? Number(texts.number)
    : no(
        texts.number.trim() ? `“${texts.number}” is no number.` : '',
        'Give a number such as 0.001 or 1250.5, with no commas.',
      );
  if (action !== 'set') return { table, column, from, to: dayOf(texts.to), action, factor: number };
  return from === undefined
    ? no('', 'Give the date of the value.')
    : { table, column, from, to: from, action, value: number };
}

/** How many values change, with the first of them. */
function changeWords(before: Dataset, after: Dataset, part: Correction): string {
  const valuesIn = ({ tables }: Dataset): Map<Day, number> => {
    const { dates, columns } = tables[part.table] ?? {};
    const entries = Array.from(columns?.get(part.column) ?? [], (value, t): [Day, number] => [
      dates?.[t] as Day,
      value,
    ]);
    return new Map(entries.filter(([day, value]) => inPeriod(day, part) && !Number.isNaN(value)));
  };
  const [old, changed] = [valuesIn(before), valuesIn(after)];
  const days = [...new Set([...old.keys(), ...changed.keys()])];
  const [was, is] = [old, changed].map((values) => values.get(days[0]) ?? 'missing');
  return `${counted(days.length, 'value')} will change. On ${writeDay(days[0])}, ${was} becomes ${is}.`;
}

interface Props {
  /** With the earlier corrections, and before any repair. */
  dataset: Dataset;
  part?: SeriesPart;
  action?: Action;
  onClose(): void;
}

/** Rescales, excludes or sets values by hand, and shows the outcome first. */
export function CorrectionDialog({ dataset, part, action = 'rescale', onClose }: Props): ReactElement {
  const tables = Object.keys(dataset.tables) as TableName[];
  const columnsOf = (table: TableName): string[] => [...(dataset.tables[table]?.columns.keys() ?? [])];
  const [form, setForm] = useState<Form>(() => {
    const table = part?.table ?? tables[0];
    const [from, to] = [part?.from, part?.to].map((day) => (day === undefined ? '' : writeDay(day)));
    return { table, column: part?.column ?? columnsOf(table)[0], action, from, to, number: '' };
  });
  const change = (fields: Partial<Form>): void => setForm({ ...form, ...fields });
  const { value: outcome, problem } = useMemo(
    () =>
      attempt(() => {
        const correction = correctionOf(form);
        checkCorrection(dataset, correction, '');
        return { correction, after: corrected(dataset, [correction]) };
      }),
    [form, dataset],
  );
  const isRepaired = useWorkspace(({ open }) =>
    open?.checks.some(
      ({ state, parts }) =>
        state === 'repaired' && parts.some(({ table, column }) => table === form.table && column === form.column),
    ),
  );
  const names = new Map(dataset.firms.map(({ id, name }) => [id, name]));
  const field = (name: 'from' | 'to' | 'number', label: string, placeholder = ''): ReactElement => (
    <label className="labelled">
      {label}
      <input
        className="field day"
        autoComplete="off"
        placeholder={placeholder}
        value={form[name]}
        onChange={(event) => change({ [name]: event.target.value })}
      />
    </label>
  );
  function submit(event: FormEvent): void {
    event.preventDefault();
    if (!outcome) return;
    onClose();
    void editAndCheck((edits) => ({ ...edits, corrections: [...edits.corrections, outcome.correction] }));
  }
  return (
    <Dialog title="Correct values by hand" onClose={onClose}>
      <form className="stack" onSubmit={submit}>
        <div className="cluster">
          <Select
            label="Table"
            value={form.table}
            options={tables.map((table) => [table, ROLE_LABELS[table]] as const)}
            onChange={(table) =>
              change({
                table,
                column: columnsOf(table).includes(form.column) ? form.column : columnsOf(table)[0],
                action: form.action === 'subordinated' ? 'rescale' : form.action,
              })
            }
          />
          <Select
            label="Series"
            value={form.column}
            options={columnsOf(form.table).map((id) => [id, names.get(id) ?? id] as const)}
            onChange={(column) => change({ column })}
          />
        </div>
        <div className="cluster">
          <Select
            label="Correction"
            value={form.action}
            options={ACTIONS.filter(([id]) => id !== 'subordinated' || form.table === 'cds')}
            onChange={(next) => change({ action: next })}
          />
          {form.action !== 'exclude' && field('number', form.action === 'set' ? 'Value' : 'Factor')}
        </div>
        <div className="cluster">
          {form.action === 'set' ? field('from', 'Date') : field('from', 'From', 'The start')}
          {form.action !== 'set' && field('to', 'To', 'The end')}
        </div>
        {form.action === 'subordinated' && (
          <p className="muted small">
            The spreads times the factor stand in for senior ones, so it is usually below 1.
          </p>
        )}
        {form.action === 'set' && (
          <p className="muted small">
            Spreads are in basis points, rates are fractions, and amounts are in the dataset’s own scale.
          </p>
        )}
        {isRepaired && (
          <p className="muted small">
            These are the values as they were read. This series also has a repair, which follows the correction if it is
            still needed.
          </p>
        )}
        <div className="check" role="status">
          <p className={outcome ? '' : 'muted'}>
            {outcome
              ? changeWords(dataset, outcome.after, outcome.correction)
              : pageMessage(`${problem.cause} ${problem.remedy}`)}
          </p>
          <BeforeAndAfter
            part={outcome?.correction ?? { table: form.table, column: form.column }}
            before={dataset}
            after={outcome?.after}
          />
        </div>
        <div className="cluster">
          <Button look="primary" type="submit" isDisabled={!outcome}>
            Apply
          </Button>
          <Button onPress={onClose}>Cancel</Button>
        </div>
      </form>
    </Dialog>
  );
}

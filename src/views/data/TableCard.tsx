import { type ReactElement, type ReactNode, useId, useState } from 'react';
import { counted } from '../../basics/words';
import { writeDay } from '../../charts/format';
import { isRecordRole, type TableChoice } from '../../import/choices';
import { withoutFlag } from '../../import/findings';
import type { TableReport } from '../../import/report';
import { targetOf } from '../../import/series/series';
import { withoutTableChoice, withTableChoice } from '../../project/corrections';
import { correct } from '../../state/opening';
import { Button, Select } from '../../ui/controls';
import { Entry } from '../../ui/Entry';
import { Problems } from '../../ui/overlays';
import { ColumnList } from './ColumnList';
import { CurrencyEntry } from './CurrencyEntry';
import {
  DATE_LABELS,
  DECIMAL_LABELS,
  optionsOf,
  RETURN_LABELS,
  ROLE_LABELS,
  SHAPE_LABELS,
  scaleOptions,
  UNIT_LABELS,
} from './labels';
import type { Money } from './samples';

interface Props {
  table: TableReport;
  chosen?: TableChoice;
  /** The tables that raise the same kind of question, this one among them. */
  alike: TableReport[];
  /** The tables that have dates for one that has none. */
  lenders: TableReport[];
  money?: Money;
}

const ANSWER_LABELS = { role: ROLE_LABELS, dates: DATE_LABELS, decimal: DECIMAL_LABELS, unit: UNIT_LABELS };
/** With more answers than this, the list under "Holds" serves better than buttons. */
const MOST_ANSWERS = 4;
const DATES_ONLY = ['dates', 'Dates for other tables'] as const;

function choose(tables: TableReport[], change: Omit<TableChoice, 'id'>): void {
  void correct((choices) => tables.reduce((all, { id }) => withTableChoice(all, { id, ...change }), choices));
}

function Question({ table, alike }: Pick<Props, 'table' | 'alike'>): ReactNode {
  const [forAll, setForAll] = useState(false);
  if (!table.problem) return null;
  const { question } = table.problem;
  const labels: Record<string, string> = question ? ANSWER_LABELS[question.choice] : {};
  return (
    <div className="stack question">
      <Problems problems={[table.problem]} />
      {question && question.options.length <= MOST_ANSWERS && (
        <div className="cluster">
          {question.options.map((answer) => (
            <Button key={answer} onPress={() => choose(forAll ? alike : [table], { [question.choice]: answer })}>
              {labels[answer] ?? answer}
            </Button>
          ))}
          {alike.length > 1 && (
            <label>
              <input type="checkbox" checked={forAll} onChange={() => setForAll(!forAll)} />
              The same for all {alike.length} tables with this question
            </label>
          )}
        </div>
      )}
    </div>
  );
}

function DatesFrom({ table, chosen, lenders }: Omit<Props, 'alike'>): ReactNode {
  const value = chosen?.datesFrom ?? table.datesFrom;
  if (chosen?.skip || (!table.undated && value === undefined)) return null;
  if (lenders.length === 0) return <span className="muted small">To give it dates, add a file that has them.</span>;
  return (
    <Select
      label="Dates from"
      value={lenders.some(({ id }) => id === value) ? value : undefined}
      options={lenders.map(({ id, label, span }) => [
        id,
        span && id !== value ? `${label} (${counted(span.count, 'date')})` : label,
      ])}
      onChange={(datesFrom) => choose([table], { datesFrom })}
    />
  );
}

function Guesses({ table, chosen, lenders }: Omit<Props, 'alike'>): ReactElement {
  const shown = { ...table, ...chosen };
  const set = (change: Omit<TableChoice, 'id'>): void => choose([table], change);
  const asked = table.problem?.question?.choice;
  return (
    <div className="cluster guesses">
      <Select
        label="Holds"
        value={chosen?.skip ? 'skip' : table.onlyDates ? 'dates' : shown.role}
        options={[
          ...(table.onlyDates ? [DATES_ONLY] : []),
          ...optionsOf(ROLE_LABELS),
          ['skip', 'Nothing: leave it out'],
        ]}
        onChange={(role) =>
          set(role === 'skip' ? { skip: true } : { role: role === 'dates' ? undefined : role, skip: undefined })
        }
      />
      <DatesFrom {...{ table, chosen, lenders }} />
      {(shown.unit || asked === 'unit') && (
        <Select label="Unit" value={shown.unit} options={optionsOf(UNIT_LABELS)} onChange={(unit) => set({ unit })} />
      )}
      {shown.scale !== undefined && (
        <>
          <Select
            label="Amounts in"
            value={String(shown.scale)}
            options={scaleOptions(shown.scale)}
            onChange={(scale) => set({ scale: Number(scale) })}
          />
          <CurrencyEntry label="Currency" value={shown.currency} onChange={(currency) => set({ currency })} />
        </>
      )}
      {shown.returns && (
        <Select
          label="Returns"
          value={shown.returns}
          options={optionsOf(RETURN_LABELS)}
          onChange={(returns) => set({ returns })}
        />
      )}
      {(shown.dates || asked === 'dates') && (
        <Select
          label="Dates"
          value={shown.dates}
          options={optionsOf(DATE_LABELS)}
          onChange={(dates) => set({ dates })}
        />
      )}
      {shown.yearDay && (
        <Select
          label="Years end on"
          value={shown.yearDay}
          options={[
            ...new Map([
              [shown.yearDay, shown.yearDay],
              ['03-31', '31 March'],
              ['06-30', '30 June'],
              ['09-30', '30 September'],
              ['12-31', '31 December'],
            ]),
          ]}
          onChange={(yearDay) => set({ yearDay })}
        />
      )}
      {(shown.decimal || asked === 'decimal') && (
        <Select
          label="Decimals"
          value={shown.decimal}
          options={optionsOf(DECIMAL_LABELS)}
          onChange={(decimal) => set({ decimal })}
        />
      )}
      {(shown.shape || table.problem) && !table.undated && !table.onlyDates && !isRecordRole(shown.role) && (
        <Select
          label="Layout"
          value={shown.shape}
          options={optionsOf(SHAPE_LABELS)}
          onChange={(shape) => set({ shape })}
        />
      )}
      {shown.firm !== undefined && (
        <span className="labelled">
          <span aria-hidden>Of firm</span>
          <Entry
            aria-label="Of firm"
            value={shown.firm}
            onCommit={(firm) => void set({ firm: firm.trim() || undefined })}
          />
        </span>
      )}
      {chosen && (
        <Button look="quiet" onPress={() => void correct((choices) => withoutTableChoice(choices, table.id))}>
          Undo my corrections
        </Button>
      )}
    </div>
  );
}

function Preview({ table: { preview, label, unheaded } }: Pick<Props, 'table'>): ReactNode {
  if (preview.length === 0) return null;
  const [head, ...rows] = preview.map((row, line) => ({ line, cells: row.map((text, at) => ({ text, at })) }));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
    <section className="table-scroll fading" tabIndex={0} aria-label={`First rows of ${label}`}>
      <table className={unheaded ? 'table preview unheaded' : 'table preview'}>
        <tbody>
          {[head, ...rows].map(({ line, cells }) => (
            <tr key={line}>
              {cells.map(({ text, at }) => (
                <td key={at} title={text}>
                  {text}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function troubleOf({ problem, undated, span }: TableReport): string {
  if (problem?.question) return 'Needs your answer';
  return undated && !span ? 'Needs dates' : 'Cannot be read';
}

/** One sheet or text file: what it looks like, and every guess about it, ready to be corrected. */
export function TableCard({ table, chosen, alike, lenders, money }: Props): ReactElement {
  const titleId = useId();
  const { label, span, columns, problem, leftOut } = table;
  const taken = columns.filter((column) => targetOf(column.table)).length;
  return (
    <section className="card stack" aria-labelledby={titleId}>
      <div className="cluster">
        <h2 id={titleId} className="clipped">
          {label}
        </h2>
        {leftOut ? (
          <span className="badge">Left out</span>
        ) : (
          problem && <span className="badge caution">{troubleOf(table)}</span>
        )}
        {span && (
          <span className="muted small push">{`${taken > 0 ? `${counted(taken, 'column')}, ` : ''}${counted(span.count, 'date')}, ${writeDay(span.from)} to ${writeDay(span.to)}`}</span>
        )}
      </div>
      {leftOut ? <p className="muted">{withoutFlag(leftOut)}</p> : <Question {...{ table, alike }} />}
      <Guesses {...{ table, chosen, lenders }} />
      <Preview table={table} />
      {columns.length > 0 && !table.onlyDates && <ColumnList {...{ table, chosen, money }} />}
    </section>
  );
}

import { counted } from '../../basics/words';
import { refuse } from '../../dataset/input-error';
import { shifted } from '../../models/regression/design';
import { atRows } from '../../models/regression/groups';
import { sum } from '../../numerics/vectors';
import { type Condition, conditionTest } from './conditions';
import {
  columnNamed,
  type DataColumn,
  type DataTable,
  type Earlier,
  earlierRows,
  evaluate,
  labelIn,
  levelText,
  numbersOf,
  rowsWhere,
  winsorised,
} from './data-table';
import { type Model, measuredTerms } from './model';
import { column, columnsIn, lagged, type Term, termName } from './terms';

export interface Specification extends Model {
  y: Term;
  /** The share of each tail that is clipped. */
  winsor?: number;
}

export interface Regressor {
  /** As results are keyed, and in words. */
  name: string;
  label: string;
  role: 'constant' | 'slope' | 'level' | 'period';
  term?: Term;
  values: Float64Array;
}

/** Each row is counted once, under the first reason that applies. */
export interface DroppedRows {
  reason: string;
  rows: number;
  /** The first few, if the table is a file. */
  lines?: number[];
}

/** The rows that a model is estimated on. */
export interface Sample {
  /** Whole, and winsorised. */
  table: DataTable;
  earlier: Earlier;
  rows: number[];
  outcome: string;
  y: Float64Array;
  x: Regressor[];
  dropped: DroppedRows[];
}

const MOST_LEVELS = 600;
const MOST_CELLS = 50_000_000;
const NAMED_LINES = 5;
/** Sums of squares and their products must neither overflow nor vanish. */
const [SMALLEST, LARGEST] = [1e-60, 1e60];

export function rowsMeeting(table: DataTable, conditions: Condition[], earlier = earlierRows(table)): number[] {
  const tests = conditions.map((condition) => {
    const { values, levels } = evaluate(table, condition.term, earlier);
    return { values, test: conditionTest(condition, levels) };
  });
  return rowsWhere(table.rows, (row) => tests.every(({ values, test }) => test(values[row])));
}

/** The columns of `terms` are clipped before any lag is taken, so that a variable and its lags share their bounds. */
export function winsorisedTable(table: DataTable, terms: Term[], rows: number[], level = 0): DataTable {
  const columns = new Map(table.columns);
  const names = level > 0 ? columnsIn(terms.filter(({ kind }) => kind !== 'factor')) : [];
  for (const name of names) columns.set(name, winsorised(columnNamed(table, name), rows, level));
  return { ...table, columns };
}

/** One for each value but the lowest, which is the base. */
export function dummiesOf(
  variable: DataColumn,
  rows: number[],
  { name, label, role, term }: Omit<Regressor, 'values'>,
): Regressor[] {
  const codes = atRows(variable.values, rows);
  const levels = [...new Set(codes)].sort((a, b) => a - b);
  if (levels.length > MOST_LEVELS || levels.length * rows.length > MOST_CELLS) {
    refuse({
      place: label,
      cause: `Its ${counted(levels.length, 'value')} on ${counted(rows.length, 'row')} are too many to give each a dummy.`,
      remedy: 'Use fixed effects for it, or a coarser variable.',
    });
  }
  // A factor of one value keeps its dummy, so that it is reported as collinear.
  return levels.slice(levels.length > 1 || role === 'period' ? 1 : 0).map((level) => ({
    name: `${name}_${levelText(variable, level)}`,
    label: `${label}: ${levelText(variable, level)}`,
    role,
    term,
    values: codes.map((code) => Number(code === level)),
  }));
}

function inRange(values: Float64Array, place: string): Float64Array {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  if (largest === 0 || (largest > SMALLEST && largest < LARGEST)) return values;
  return refuse({ place, cause: `Values of the size of ${largest} cannot be computed with.`, remedy: 'Rescale it.' });
}

function regressorsOf(table: DataTable, term: Term, rows: number[], earlier: Earlier): Regressor[] {
  const label = labelIn(table, term);
  if (term.kind === 'factor')
    return dummiesOf(evaluate(table, term, earlier), rows, { name: termName(term.of), label, role: 'level', term });
  const valuesOf = (part: Term): Float64Array => inRange(atRows(numbersOf(table, part, earlier), rows), label);
  const slope = { name: termName(term), label, role: 'slope', term } as const;
  if (term.kind !== 'interact') return [{ ...slope, values: valuesOf(term) }];
  const [first, second] = [term.of, term.with].map(valuesOf).map((each) => shifted(each, -sum(each) / each.length));
  return [{ ...slope, values: first.map((value, i) => value * second[i]) }];
}

export function droppedText(dropped: DroppedRows[]): string {
  const where = ({ rows, lines }: DroppedRows): string =>
    lines ? ` (line${rows > 1 ? 's' : ''} ${lines.join(', ')}${rows > lines.length ? ', …' : ''})` : '';
  return dropped.map((each) => `${counted(each.rows, 'row')} ${each.reason}${where(each)}`).join('; ');
}

/** Something that a row needs to be used, and the reason given for the rows that lack it. */
export type Need = [reason: string, values: Float64Array];

/** Drops the rows outside the subsample, and then those that lack anything. */
export function sampleOf(raw: DataTable, specification: Specification, needs: Need[] = []): Sample {
  const { y, dynamic, where, treatment, cluster, within, winsor } = specification;
  const earlier = earlierRows(raw);
  const terms = [...(dynamic ? [lagged(y, 1)] : []), ...specification.x];
  const subsample = rowsMeeting(raw, where, earlier);
  const table = winsorisedTable(raw, [y, ...measuredTerms(specification)], subsample, winsor);
  const dropped: DroppedRows[] = [];
  if (subsample.length < raw.rows) dropped.push({ reason: 'outside the sample', rows: raw.rows - subsample.length });
  const groups = [cluster, within].flatMap((name) => (name === undefined ? [] : column(name)));
  const used = [y, ...terms, ...(treatment ? [treatment] : []), ...groups].map(
    (term): Need => [`without ${labelIn(table, term)}`, evaluate(table, term, earlier).values],
  );
  let rows = subsample;
  for (const [reason, values] of [...used, ...needs]) {
    const lacking = rows.filter((row) => Number.isNaN(values[row]));
    if (lacking.length === 0) continue;
    const lines = table.lines && [...atRows(table.lines, lacking.slice(0, NAMED_LINES))];
    dropped.push({ reason, rows: lacking.length, lines });
    rows = rows.filter((row) => !Number.isNaN(values[row]));
  }
  if (rows.length === 0) {
    refuse({
      place: table.place,
      cause: `No row is left${dropped.length > 0 ? `: ${droppedText(dropped)}` : ''}.`,
      remedy:
        subsample.length === 0
          ? 'Widen the sample: no row meets its conditions and dates.'
          : 'Leave out the variable that is missing, shorten its lag, or widen the sample.',
    });
  }
  const outcome = labelIn(table, y);
  if (y.kind === 'interact' || terms.some((term) => termName(term) === termName(y)))
    refuse({
      place: outcome,
      cause:
        y.kind === 'interact' ? 'An interaction cannot be the outcome.' : 'It is both the outcome and a regressor.',
      remedy: 'Choose another outcome, or lag the regressor.',
    });
  const response = inRange(atRows(numbersOf(table, y, earlier), rows), outcome);
  if (response.every((value) => value === response[0])) {
    refuse({
      place: outcome,
      cause: `It is ${response[0]} in all ${counted(rows.length, 'row')} used, so there is nothing to explain.`,
      remedy: 'Choose another outcome, or widen the sample.',
    });
  }
  const x = terms.flatMap((term) => regressorsOf(table, term, rows, earlier));
  return { table, earlier, rows, outcome, y: response, x, dropped };
}

import { quoted } from '../../basics/words';
import { isoDay, type Period } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { attempt, type Problem, refuse } from '../../dataset/input-error';
import { deviation } from '../../models/regression/covariance';
import { quantileOfSorted, sortedKnown } from '../../numerics/order-statistics';
import { meanOfKnown } from '../../numerics/vectors';
import { type Condition, conditionWords } from './conditions';
import { type DataColumn, type DataTable, earlierRows, evaluate, labelIn, tableAt } from './data-table';
import { type Design, termsOf } from './design';
import type { Fitted } from './estimate';
import { estimate } from './estimators';
import { type Panel, panelOf, variablesOf } from './panel';
import type { Grain } from './panel/spans';
import type { Metrics, Variable } from './panel/variable';
import { rowsMeeting, winsorisedTable } from './sample';
import { column, columnsIn, type Term, termName } from './terms';

/** Plain JSON, so that an inquiry is its own key in a cache. Periods count by their last day. */
export type Inquiry = { grain: Grain; period: Period } & (
  | { kind: 'fits'; design: Design }
  | { kind: 'table'; terms: Term[]; where: Condition[]; winsor: number }
);

export interface Description {
  label: string;
  count: number;
  mean: number;
  deviation: number;
  /** The least, the three quartiles and the most. */
  quantiles: number[];
}

interface Replies {
  fits: { models: Fitted[]; notes: string[] };
  /** Lags and winsorising are as in a model of the same sample. */
  table: Panel & { descriptions: Description[] };
}

export type Reply<Asked extends Inquiry> = Replies[Asked['kind']];

const keysOf = (ofFirms: boolean): Term[] => [...(ofFirms ? ['firm'] : []), 'date'].map(column);

export function termsAsked(inquiry: Inquiry): Term[] {
  return inquiry.kind === 'fits'
    ? termsOf(inquiry.design)
    : [...inquiry.terms, ...inquiry.where.map(({ term }) => term)];
}

export function namesIn(inquiry: Inquiry): string[] {
  return columnsIn([...keysOf(inquiry.grain.level === 'firm'), ...termsAsked(inquiry)]);
}

export function problemWith(variables: Map<string, Variable>, name: string): Problem | undefined {
  const variable = variables.get(name);
  return variable
    ? variable.lacks
    : {
        place: `Variable ${quoted(name)}`,
        cause: 'This dataset has none of that name.',
        inRequest: true,
        remedy: 'Choose another, or go back to a ready-made study.',
      };
}

function inTime({ grain, period }: Inquiry): Condition[] {
  const { from, to } = grain.step === 'crisis' ? grain.crisis : period;
  const bound = (relation: '>=' | '<=', day: number | undefined): Condition[] =>
    day === undefined ? [] : [{ term: column('date'), relation, values: [isoDay(day)] }];
  return [...bound('>=', from), ...bound('<=', to)];
}

const SERIAL =
  'Risk persists from one period to the next, and these errors ignore that, so they are too small. Clustering by year allows for it.';

function fitAll(table: DataTable, { outcomes, models, winsor }: Design, dates: Condition[]): Fitted[] {
  return outcomes.flatMap((y, i) =>
    models.map((model, k): Fitted => {
      const fitted = {
        number: i * models.length + k + 1,
        outcome: labelIn(table, y),
        estimator: model.estimator,
        sample: model.where.map((condition) => conditionWords(condition, labelIn(table, condition.term))).join(', '),
      };
      const { value: found, problem } = attempt(() =>
        estimate(table, { ...model, y, winsor, where: [...model.where, ...dates] }),
      );
      if (problem) return { ...fitted, problem };
      if (table.unit === undefined && model.cluster === undefined && !model.dynamic) found.warnings.push(SERIAL);
      return { ...fitted, estimate: found };
    }),
  );
}

function described({ columns }: DataTable): Description[] {
  return [...columns].flatMap(([name, { label = name, levels, values }]) => {
    if (levels || name === 'year') return [];
    const sorted = sortedKnown(values);
    const quantiles = [0, 0.25, 0.5, 0.75, 1].map((level) =>
      sorted.length > 0 ? quantileOfSorted(sorted, level) : Number.NaN,
    );
    return { label, count: sorted.length, mean: meanOfKnown(sorted), deviation: deviation(sorted), quantiles };
  });
}

/** A column for each term, in the rows that meet the conditions and have a figure. */
function tabulated(raw: DataTable, terms: Term[], conditions: Condition[], winsor: number): DataTable {
  const earlier = earlierRows(raw);
  const rows = rowsMeeting(raw, conditions, earlier);
  const table = winsorisedTable(
    raw,
    terms.filter((term) => termName(term) !== 'year'),
    rows,
    winsor,
  );
  const columns = new Map(
    [...keysOf(raw.unit !== undefined), ...terms].map((term): [string, DataColumn] => [
      termName(term),
      { ...evaluate(table, term, earlier), label: labelIn(table, term) },
    ]),
  );
  const figures = [...columns].filter(([name, { levels }]) => !levels && name !== 'year' && name !== 'gsifi');
  const isFilled = (row: number): boolean => figures.some(([, { values }]) => !Number.isNaN(values[row]));
  return tableAt({ ...table, columns }, figures.length > 0 ? rows.filter(isFilled) : rows);
}

export function inquire<Asked extends Inquiry>(dataset: Dataset, asked: Asked, metrics: Metrics): Reply<Asked> {
  const inquiry: Inquiry = asked;
  const all = variablesOf(dataset, inquiry.grain);
  const variables = namesIn(inquiry).map((name) => {
    const problem = problemWith(all, name);
    return problem ? refuse(problem) : (all.get(name) as Variable);
  });
  const { table, notes } = panelOf(dataset, inquiry.grain, variables, metrics);
  if (inquiry.kind === 'fits') return { models: fitAll(table, inquiry.design, inTime(inquiry)), notes } as Reply<Asked>;
  const shown = tabulated(table, inquiry.terms, [...inquiry.where, ...inTime(inquiry)], inquiry.winsor);
  return { table: shown, notes, descriptions: described(shown) } as Reply<Asked>;
}

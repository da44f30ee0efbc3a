import { counted, shortlist } from '../../../basics/words';
import { type Day, inPeriod } from '../../../dataset/calendar';
import type { Dataset, Firm } from '../../../dataset/dataset';
import { refuse } from '../../../dataset/input-error';
import { meanOfKnown } from '../../../numerics/vectors';
import { ANALYSES } from '../../registry';
import type { DataColumn, DataTable } from '../data-table';
import { accountVariables } from './accounts';
import { firmVariables, timeVariables } from './categories';
import { economyVariables, shareVariables } from './markets';
import { metricVariables } from './metrics';
import { type Grain, type Span, spansOf } from './spans';
import type { Metrics, Setting, Variable } from './variable';

const MOST_CELLS = 50_000_000;

/** The system has no categories, and where it has no figure of its own it takes the mean of its firms. */
function ofSystem(variable: Variable): Variable {
  const { label, levels, common, definition, lacks } = variable;
  if (common) return variable;
  if (!levels) return { ...variable, label: `Mean of ${label}`, definition: `The mean over the firms. ${definition}` };
  const problem = {
    place: label,
    cause: 'The rows are of the whole system.',
    inRequest: true,
    remedy: 'Leave it out of the regressors, the sample and the errors, or take rows of firms.',
  };
  return { ...variable, lacks: lacks ?? problem };
}

/** Every variable by name, with those that the dataset cannot give. Nothing is computed yet. */
export function variablesOf(dataset: Dataset, grain: Grain): Map<string, Variable> {
  const all = [
    ...firmVariables(dataset),
    ...timeVariables(spansOf(dataset, grain)),
    ...shareVariables(dataset),
    ...economyVariables(dataset),
    ...accountVariables(dataset),
  ];
  const metrics = metricVariables(dataset, ANALYSES);
  const [variables, labels] = [new Map<string, Variable>(), new Set<string>()];
  for (const variable of [...all, ...metrics]) {
    let { name, label } = variable;
    // A characteristic may be headed like one of Tailwatch's own variables.
    while (variables.has(name)) name += '_given';
    if (labels.has(label.toLowerCase())) label = `${label} [${variable.metric?.analysis ?? name}]`;
    labels.add(label.toLowerCase());
    const named = { ...variable, name, label };
    variables.set(name, grain.level === 'system' ? ofSystem(named) : named);
  }
  return variables;
}

const hasLeft = ({ exit }: Firm, day: Day): boolean => exit !== undefined && exit <= day;

/** Each firm with its periods: those at whose end it has not left and is no subsidiary of another. */
function membersOf({ firms }: Dataset, spans: Span[]): { firm: Firm; periods: number[]; owned: boolean }[] {
  const byId = new Map<string | undefined, Firm>(firms.map((firm) => [firm.id, firm]));
  return firms.map((firm) => {
    const parent = byId.get(firm.parent);
    const alive = [...spans.keys()].filter((t) => !hasLeft(firm, spans[t].to));
    const periods = alive.filter(
      (t) =>
        !parent || hasLeft(parent, spans[t].to) || !inPeriod(spans[t].to, { from: firm.parentFrom, to: firm.parentTo }),
    );
    return { firm, periods, owned: periods.length < alive.length };
  });
}

type Members = ReturnType<typeof membersOf>;

const finite = (value: number): number => (Number.isFinite(value) ? value : Number.NaN);

function byFirm(variable: Variable, members: Members, setting: Setting, rows: number): Float64Array {
  const column = new Float64Array(rows);
  let row = 0;
  for (const { firm, periods } of members) {
    const values = variable.values(firm, setting);
    for (const t of periods) column[row++] = finite(values[t]);
  }
  return column;
}

function bySystem(variable: Variable, members: Members, setting: Setting): Float64Array {
  const histories = setting.metrics.get(variable.name);
  const own = histories ? histories.every(({ level }) => level === 'system') : variable.common;
  if (own) return variable.values(members[0].firm, setting).map(finite);
  const sections = setting.spans.map((): number[] => []);
  for (const { firm, periods } of members) {
    const values = variable.values(firm, setting);
    for (const t of periods) sections[t].push(finite(values[t]));
  }
  return Float64Array.from(sections, meanOfKnown);
}

function notesOf(variables: Variable[], members: Members, metrics: Metrics, grain: Grain): string[] {
  const owned = members.flatMap(({ firm, owned }) => (owned ? firm.name : []));
  const borrowed = variables.flatMap(({ name, label }) => {
    const level = metrics.get(name)?.[0]?.level ?? grain.level;
    if (level === 'firm' || level === grain.level) return [];
    return `${label} is that of ${level === 'system' ? 'the whole system' : `each firm’s ${level}`}.`;
  });
  return [
    ...variables.flatMap(({ note }) => note ?? []),
    ...borrowed,
    ...(owned.length > 0 ? [`Out of the table while they are subsidiaries: ${shortlist(owned)}.`] : []),
  ];
}

export interface Panel {
  table: DataTable;
  /** What was assumed to make it. */
  notes: string[];
}

/** A row for each firm and period, or for each period, with these variables. */
export function panelOf(dataset: Dataset, grain: Grain, variables: Variable[], metrics: Metrics): Panel {
  const spans = spansOf(dataset, grain);
  const [setting, ofFirms] = [{ spans, metrics }, grain.level === 'firm'];
  const place = `The table of ${dataset.name}`;
  const cells = dataset.firms.length * spans.length * (ofFirms ? variables.length : 1);
  if (cells === 0) refuse({ place, cause: 'No firm has any data.', remedy: 'Add a table with a column per firm.' });
  if (cells > MOST_CELLS) {
    refuse({
      place,
      cause: `It would have ${counted(cells, 'cell')}, and the limit is ${counted(MOST_CELLS, 'cell')}.`,
      remedy: 'Take longer periods, or fewer variables.',
    });
  }
  const members = membersOf(dataset, spans);
  const periods = Float64Array.from(ofFirms ? members.flatMap((member) => member.periods) : spans.keys());
  const columns = new Map(
    variables.map((variable): [string, DataColumn] => {
      const { name, label, levels } = variable;
      const values = ofFirms
        ? byFirm(variable, members, setting, periods.length)
        : bySystem(variable, members, setting);
      return [name, { label, levels, values }];
    }),
  );
  const time = {
    name: grain.step === 'crisis' ? 'period' : grain.step,
    values: periods,
    levels: spans.map(({ name }) => name),
  };
  return {
    table: { place, rows: periods.length, columns, unit: ofFirms ? 'firm' : undefined, time },
    notes: notesOf(variables, members, metrics, grain),
  };
}

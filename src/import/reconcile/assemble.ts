import { defined, groupBy } from '../../basics/collections';
import { shortlist } from '../../basics/words';
import {
  type Characteristics,
  type Dataset,
  FIRM_TABLES,
  type Firm,
  MARKET_TABLES,
  type Table,
  type TableName,
} from '../../dataset/dataset';
import type { Conflict } from '../../dataset/series-part';
import { missing } from '../../numerics/vectors';
import type { ImportChoices } from '../choices';
import type { Finding } from '../findings';
import { Budget } from '../limits';
import type { Records } from '../records';
import type { ContractDoubt, Matches } from '../report';
import { belongsToFirm, hasValues, type Series } from '../series/series';
import { isRiskFree } from '../series/units';
import { stemOf } from '../source';
import { Calendar } from './align';
import { chosenContracts, contractDoubts, firmSpreads } from './contracts';
import { inCountryCodes } from './countries';
import { matchFirms } from './firms';
import { datasetCurrency, inOneCurrency, inOneScale, orientPairs, stateMeasures } from './money';

export interface Assembly {
  dataset: Dataset;
  /** Those that went into it. */
  series: Series[];
  matches: Matches;
  findings: Finding[];
  conflicts: Conflict[];
  contracts: ContractDoubt[];
}

/** Indices and variables are renamed as firms are, and the first rate is the risk-free one unless another says so. */
function nameVariables(all: Series[], { firms = [] }: ImportChoices): void {
  const variables = all.filter((series) => !belongsToFirm(series));
  for (const series of variables) series.id = firms.find(({ name }) => name === series.id)?.id ?? series.id;
  const rates = variables.filter(({ table }) => table === 'rates');
  const chosen = rates.find(({ id }) => isRiskFree(id)) ?? rates.find(hasValues);
  if (!chosen) return;
  const { id, source } = chosen;
  if (!isRiskFree(id)) source.note('assumed', `${id} was taken as the risk-free rate.`);
  for (const series of rates) if (series.id === id || isRiskFree(series.id)) series.id = 'risk_free';
}

function characteristicsOf(series: Series[], firms: Firm[], budget: Budget): Characteristics {
  const position = new Map(firms.map(({ id }, at) => [id, at]));
  const codeOf = (day: number, id: string): number => day * firms.length + (position.get(id) ?? 0);
  const codes = new Set<number>();
  for (const { days, id } of series) for (const day of days) codes.add(codeOf(day, id));
  const sorted = [...codes].sort((a, b) => a - b);
  const rows = new Map(sorted.map((code, row) => [code, row]));
  const byName = groupBy(series, ({ fieldName = '' }) => fieldName);
  budget.spend('cells', byName.size * sorted.length, 'characteristics');
  const columns = [...byName].map(([name, some]): [string, Float64Array] => {
    const column = missing(sorted.length);
    for (const { days, values, id, source } of some) {
      for (const [at, value] of values.entries()) {
        const row = rows.get(codeOf(days[at], id)) ?? 0;
        if (Math.abs(column[row] - value) > 0)
          source.note('suspect', `${id} has two values of ${name} for one date. The one given last is used.`);
        if (!Number.isNaN(value)) column[row] = value;
      }
    }
    return [name, column];
  });
  const dates = Int32Array.from(sorted, (code) => Math.floor(code / firms.length));
  return {
    dates,
    ids: sorted.map((code, row) => firms[code - dates[row] * firms.length].id),
    columns: new Map(columns),
  };
}

function nameOf(files: string[]): string {
  const roots = [...new Set(files.map((file) => stemOf(file.split('/')[0])))];
  return roots.length === 1 ? roots[0] : `${roots[0]} and ${roots.length - 1} more`;
}

/** Makes one dataset of the series: one id for each firm, one scale and currency, one value for each date. */
export function assemble(read: Series[], records: Records, files: string[], choices: ImportChoices): Assembly {
  const { converted: _, ...info } = { ...records.info, ...defined(choices.dataset ?? {}) };
  const { firms, matches, findings } = matchFirms(read.filter(belongsToFirm), records, choices);
  nameVariables(read, choices);
  findings.push(...inCountryCodes(firms, read));
  const spreads = new Set(chosenContracts(read.filter(({ table }) => table === 'cds')));
  const series = read.filter((each) => each.table !== 'cds' || spreads.has(each));
  const byTable = groupBy(series, ({ table }) => table);
  const [budget, conflicts] = [new Budget(), [] as Conflict[]];
  const tableOf = (name: TableName): Table | undefined => {
    const all = byTable.get(name);
    if (!all) return undefined;
    const [calendar, byId] = [new Calendar(all, name), groupBy(all, ({ id }) => id)];
    budget.spend('cells', calendar.dates.length * byId.size, name);
    const merged = (some: Series[]): Float64Array =>
      name === 'cds' ? firmSpreads(some, calendar, choices) : calendar.merged(some, name);
    const columns = new Map([...byId].map(([id, some]) => [id, merged(some)]));
    conflicts.push(...calendar.conflicts);
    return { dates: calendar.dates, columns };
  };

  stateMeasures(series, firms, records, choices);
  const scale = inOneScale(series, info.scale);
  const currency = datasetCurrency(series, info.currency);
  orientPairs(series, currency);
  const fx = tableOf('fx');
  inOneCurrency(series, currency, fx);
  const tables = Object.fromEntries(
    [...FIRM_TABLES, ...MARKET_TABLES].map((name) => [name, name === 'fx' ? fx : tableOf(name)]),
  );
  const described = byTable.get('characteristics');
  const dataset = defined<Dataset>({
    name: nameOf(files),
    source: shortlist(
      files.map((file) => file.split('/')[0]),
      5,
    ),
    simulated: false,
    ...info,
    currency,
    scale,
    firms,
    tables: defined(tables),
    characteristics: described && characteristicsOf(described, firms, budget),
    events: records.events,
  });
  for (const match of matches.firms)
    match.tables = match.tables.filter((table) => dataset.tables[table]?.columns.has(match.id));
  return { dataset, series, matches, findings, conflicts, contracts: contractDoubts([...spreads]) };
}

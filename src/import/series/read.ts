import { countOf, defined, groupBy, present } from '../../basics/collections';
import { quoted, shortlist } from '../../basics/words';
import { isoDay } from '../../dataset/calendar';
import { isFirmTable } from '../../dataset/dataset';
import { refuse } from '../../dataset/input-error';
import { rescaled } from '../cells/numbers';
import { SERIES_TABLES } from '../choices';
import { checkLimit } from '../limits';
import { firstPositions, samplesOf, writtenAs } from '../mapping/samples';
import type { ColumnReport, TableReport } from '../report';
import type { Source } from '../source';
import type { Column, Layout } from '../table/blocks';
import { withWholeDates } from '../table/long';
import type { Contract, QuoteSide } from '../vocabulary/contracts';
import { isSecurity } from '../vocabulary/roles';
import { type Measure, measureIn, measureOf } from '../vocabulary/units';
import { type Candidate, reshape } from './candidates';
import { columnReports, OTHER_DATES } from './column-reports';
import { termsAround, termsOfFolders } from './describe';
import { datesOfAll, everyDay, type NumberReader, numberReader } from './figures';
import { type Known, nameAll, nameByPosition } from './naming';
import { bestFields, checkRepeats, sideOfField, withoutUnadjustedPrices } from './rivals';
import { belongsToFirm, hasValues, type Series, type Target, targetOf } from './series';
import { type Hint, hintOf, type Placement, placeAll, titlesWithoutContracts } from './targets';
import { asIndex, isSharesSheet, settleShares } from './toolbox';
import { checkRoles, inOwnUnits, lookLikeReturns, withoutZeros } from './units';

const VERBATIM = ['indices', 'rates', 'state_variables', 'gdp', 'fx', 'characteristics'];

function askForRole({ label }: Source, open: Candidate[]): never {
  const headings = shortlist(
    open.map(({ report }) => quoted(report.heading)),
    3,
  );
  return refuse({
    place: label,
    cause: `Nothing says what the figures under ${headings} are.`,
    remedy: 'Name the role of the table, as in cds=FILE, prices=FILE or liabilities=FILE#SHEET.',
    question: { choice: 'role', options: SERIES_TABLES },
  });
}

function placementsOf(candidates: Candidate[], source: Source, known: Known, given?: Hint): Placement[] {
  const descriptions = candidates.map(({ description }) => description);
  // Users of Bloomberg call a sheet of share prices "Equity"; book equity does not come daily.
  const shares = descriptions.some(({ written = '' }) => isSecurity(written)) && candidates[0].days.length > 500;
  const hint: Hint | undefined =
    given?.role === 'equity' && given.strength === 'named' && shares
      ? { role: 'prices', strength: 'mentioned', from: 'Equity' }
      : given;
  const placements = placeAll(descriptions, hint, known.declared).map((placement, at): Placement => {
    const table = targetOf(candidates[at].choice?.table);
    return table ? { table } : placement;
  });
  const open = candidates.filter((_, at) => !placements[at].table && !placements[at].leftOut);
  const placed = countOf(placements, ({ table }) => table);
  const unknown = candidates.filter(({ description }) => description.fieldName && !description.field);
  const mapped = candidates.some(({ choice }) => choice?.table);
  if (open.length > 0 && open.length >= placed && !mapped) askForRole(source, open);
  if (placed === 0 && unknown.length > 0) askForRole(source, unknown);
  if (hint?.side && hint.from)
    source.note('assumed', `Read as ${hint.side} spreads, going by its name, folder or title.`);
  else if (hint?.strength === 'mentioned' && placements.some(({ byHint }) => byHint))
    source.note('assumed', `Read as ${hint.role}, going by ${quoted(hint.from)}.`);
  else if (!hint && placements.some(({ table }, at) => table === 'prices' && !descriptions[at].field))
    source.note('assumed', 'Shares without a field were read as prices.');
  return placements;
}

/** In a table with a column for each firm, the sheet or file names the characteristic. */
function characteristicName({ rows, choice, description, column, report }: Candidate, { names }: Source): string {
  const headsFirm = !rows && !choice?.firm && column.heads.includes(description.written);
  return headsFirm ? (names.sheet ?? names.file) : report.heading;
}

/** What the names and titles around a table say of all its series. */
interface Around {
  measure: Measure;
  contract: Contract;
  side?: QuoteSide;
}

function seriesOf(candidate: Candidate, table: Target, numbers: NumberReader, source: Source, around: Around): Series {
  const { column, rows, days, description, choice } = candidate;
  const { values: all, symbol } = numbers.read(column);
  let values = rows ? Float64Array.from(rows, (row) => all[row]) : all;
  const written = symbol === undefined ? undefined : measureOf(symbol);
  const hasUnit = table === 'cds' || table === 'rates' || table === 'returns';
  if (written?.unit === 'percent' && !hasUnit) values = rescaled(values, 0.01);
  const field = choice?.table ? undefined : description.field;
  if (field?.signed) values = values.map(Math.abs);
  // A title's basis points are those of the spreads, not of the rate beside them.
  const general = table === 'rates' && around.measure.unit === 'bp' ? {} : around.measure;
  const measure: Measure = {
    ...general,
    ...description.measure,
    ...written,
    ...(column.percent ? { unit: 'fraction' } : {}),
  };
  const { id = '', name, aliases, scheme, traits, contract } = description;
  const fieldName =
    description.fieldName ?? (table === 'characteristics' ? characteristicName(candidate, source) : undefined);
  const curve = table !== 'cds' && field?.tenor ? `${id} ${fieldName}` : id;
  return {
    source,
    column: candidate.report,
    table,
    id: curve,
    name,
    aliases,
    scheme,
    traits,
    field,
    fieldName,
    contract: table === 'cds' ? { ...around.contract, ...contract } : contract,
    side: table === 'cds' ? (sideOfField(description.field, fieldName) ?? around.side) : undefined,
    wanted: choice?.table !== undefined,
    measure,
    days,
    values,
    written: firstPositions(values.length, (at) => !Number.isNaN(values[at])).map((at) => ({
      at,
      text: writtenAs(column.cells[rows?.[at] ?? at]),
    })),
  };
}

/** What names, titles and footers say of the figures. COP is a firm as well as a currency. */
function measureAround({ titles, blocks }: Layout, { names }: Source, candidates: Candidate[]): Measure {
  const texts = present([names.file, names.sheet, ...blocks[0].remarks, ...titlesWithoutContracts(titles)]);
  const ids = new Set(candidates.map(({ description }) => description.id?.split(/[ .]/)[0]));
  const measures = texts
    .map(measureIn)
    .map(({ currency, ...rest }) => (currency && !ids.has(currency) ? { ...rest, currency } : rest));
  return Object.assign({}, ...measures);
}

function noteLeftOut(report: TableReport, { note }: Source): void {
  const leftOut = report.columns.filter((column) => column.leftOut && column.leftOut !== OTHER_DATES);
  for (const [reason, columns] of groupBy(leftOut, (column) => column.leftOut)) {
    note(
      'dropped',
      `Left out ${shortlist(
        columns.map(({ heading }) => quoted(heading)),
        40,
      )}. ${reason}`,
    );
  }
}

/** The series of a table of dated figures, in Tailwatch's units. It fills in the report as far as it gets. */
export function readSeries(layout: Layout, source: Source, report: TableReport, known: Known): Series[] {
  const hint = hintOf(source, layout.titles);
  const blocks = layout.blocks.map(withWholeDates);
  report.shape = layout.transposed ? 'transposed' : blocks.length > 1 ? 'blocks' : 'wide';
  const reports = columnReports(blocks, layout.transposed);
  const reportOf = (column: Column): ColumnReport => reports.get(column) ?? { heading: '' };
  report.columns = [...reports.values()];
  if (hint?.role === 'unused' && hint.strength === 'named') return [];
  if (hint && hint.role !== 'unused') report.role = hint.role;
  const dates = datesOfAll(
    blocks.map((block) => block.dates),
    source,
  );
  const days = dates.map((column, at) => everyDay(column, blocks[at].dates));
  const [dateColumn] = blocks[0].dateColumns;
  if (dateColumn) reportOf(dateColumn).samples = samplesOf(dateColumn.cells, (at) => isoDay(days[0][at]));
  const distinct = Int32Array.from(new Set(days.flat())).sort();
  checkLimit('dates', distinct.length, source.label);
  report.span = { from: distinct[0], to: distinct[distinct.length - 1], count: distinct.length };
  Object.assign(report, defined({ dates: dates.find(({ order }) => order)?.order, yearDay: dates[0].yearDay }));

  const verbatim = hint !== undefined && hint.strength !== 'mentioned' && VERBATIM.includes(hint.role);
  const context = {
    declared: known.declared,
    verbatim,
    spreads: hint?.role === 'cds',
    reportOf,
    byPosition: (layout.bareColumns ?? 0) > 1,
  };
  const reshaped = blocks.map((block, at) => reshape(block, days[at], source, context));
  if (blocks.length === 1 && !layout.transposed && reshaped[0].long) report.shape = 'long';
  const candidates = reshaped.flatMap((each) => each.candidates);
  if (candidates.length === 0) return [];
  if (context.byPosition && !reshaped[0].long) nameByPosition(candidates, layout, source, known, hint);
  nameAll(candidates, layout, source, report, known, hint);
  const placements = placementsOf(candidates, source, known, hint);
  for (const [at, { table }] of placements.entries()) if (table) candidates[at].report.table ??= table;
  const firms = candidates.filter((_, at) => isFirmTable(placements[at].table));
  checkLimit(
    'firms',
    new Set(firms.map(({ description }) => description.id)).size - (isSharesSheet(source) ? 1 : 0),
    source.label,
  );

  const numbers = numberReader([...new Set(candidates.map(({ column }) => column))], source);
  if (numbers.mark) report.decimal = numbers.mark;
  const around = {
    measure: measureAround(layout, source, candidates),
    contract: { ...termsOfFolders(source), ...termsAround(source, layout.titles) },
    side: source.quotes?.side,
  };
  const reasons = new Map(candidates.map(({ report }, at) => [report, placements[at].leftOut]));
  const placed = candidates.flatMap((candidate, at) => {
    const { table } = placements[at];
    return table ? seriesOf(candidate, table, numbers, source, around) : [];
  });
  const leave = ({ column }: Series, reason: string): void => void reasons.set(column, reason);
  const best = bestFields(placed, source, leave);
  checkRepeats(best, source);
  const indices = best.filter(({ table }) => table === 'indices');
  settleShares(best, source);
  if (hint?.role === 'returns' && indices.length > 0 && lookLikeReturns(indices))
    for (const series of indices) series.table = 'returns';
  checkRoles(best, source);
  inOwnUnits(best, source, report, known.ownLayout);
  indices.forEach(asIndex);
  withoutZeros(best, source);
  const series = withoutUnadjustedPrices(best, source, leave);

  const taken = new Set(series.map(({ column }) => column));
  for (const [column, reason] of reasons)
    if (!taken.has(column)) column.leftOut = reason ?? 'Nothing says what it holds (--column maps it).';
  noteLeftOut(report, source);
  const moved = series.filter((each) => isFirmTable(hint?.role) && !belongsToFirm(each) && each.id !== 'RF');
  if (moved.length > 0)
    source.note('assumed', `Not read as firms: ${shortlist(moved.map(({ id, table }) => `${id} (${table})`))}.`);
  const empty = series.filter((each) => !each.field && !hasValues(each));
  if (empty.length > 0) source.note('suspect', `There are no values for ${shortlist(empty.map(({ id }) => id))}.`);
  return series;
}

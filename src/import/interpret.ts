import { commonest, defined, groupBy, present, range } from '../basics/collections';
import { shortlist } from '../basics/words';
import { attempt as outcomeOf } from '../dataset/input-error';
import { GUIDE_SHEET, type ImportChoices, isRecordRole } from './choices';
import type { DecodedFile } from './decode';
import { isBlank } from './decode/grid';
import { type Finding, type ImportProblem, problemOf } from './findings';
import { DateLenders } from './mapping/borrowed-dates';
import { strayChoices } from './mapping/column-choices';
import { ownLayout } from './mapping/own-layout';
import { unreadColumns } from './mapping/samples';
import { aimChoices } from './mapping/table-names';
import { type Assembly, assemble } from './reconcile/assemble';
import { type Records, readRecords, recordRoleOf } from './records';
import { firmColumns } from './records/firm-columns';
import { readFirmList } from './records/firm-list';
import { type IsInUse, namesInUse } from './records/names-in-use';
import type { Interpretation, TableReport } from './report';
import type { Known } from './series/naming';
import { readSeries } from './series/read';
import { AMOUNT_TABLES, belongsToFirm, type Series } from './series/series';
import { hintOf } from './series/targets';
import { splitOffIndices } from './series/toolbox';
import { type Source, sourcesOf } from './source';
import { type Sheet, sheetOf } from './table/sheet';
import { figureRows } from './table/undated';
import type { Work } from './work';

const PREVIEW = { rows: 8, columns: 10 };

function previewOf({ rows }: Sheet, top = 0, left = 0): string[][] {
  const shown: string[][] = [];
  for (let row = top; row < rows.length && shown.length < PREVIEW.rows; row++) {
    if (!isBlank(rows[row]))
      shown.push(Array.from(rows[row].slice(left, left + PREVIEW.columns), (cell) => String(cell ?? '').slice(0, 200)));
  }
  const width = Math.max(0, ...shown.map((row) => row.length));
  return shown.map((row) => range(0, width).map((column) => row[column] ?? ''));
}

function workFor(source: Source): Work {
  const { id, file, label, grid, choice } = source;
  const sheet = sheetOf(grid, label);
  const report = defined<TableReport>({ id, file, sheet: grid.sheet, label, preview: previewOf(sheet), columns: [] });
  if (choice.skip) report.leftOut = 'It was left out on request.';
  return { source, sheet, report, series: [], used: false };
}

/** Nothing says that it must hold figures: it may be a cover or a sheet of notes. */
function mayBeAnything({ named, role, grid }: Source): boolean {
  return !named && (!role || grid.sheet !== undefined);
}

function attempt(work: Work, step: () => void): void {
  if (work.report.leftOut || work.report.problem || work.used) return;
  try {
    step();
  } catch (error) {
    const { source, report } = work;
    report.problem = problemOf(error);
    const roleless = report.problem.question?.choice === 'role' && !source.role && !source.named && !report.role;
    // Dates that were offered to all tables need not fit one of notes.
    const dateless = report.undated && !report.span && !source.choice.datesFrom && !(source.spareDates && report.role);
    work.dispensable = roleless || (dateless && mayBeAnything(source) && !source.quotes?.spreadsBy);
  }
}

function readAsRecords(work: Work, records: Records, inUse: IsInUse): void {
  const { source, sheet, report } = work;
  const role = report.preview.length > 0 ? recordRoleOf(sheet, source) : undefined;
  if (!role) return;
  report.role = role;
  if (role === 'firms') {
    const list = firmColumns(sheet, source, inUse);
    report.preview = previewOf(sheet, list.top);
    records.firms = records.firms.concat(readFirmList(work, list));
  } else report.preview = previewOf(sheet, readRecords(sheet, role, source, records));
  work.used = true;
}

function readAsFigures(work: Work, known: Known, lenders: DateLenders): void {
  const { source, sheet, report } = work;
  if (source.named === 'unused' && !source.role) {
    report.leftOut = 'No analysis uses these figures.';
    return;
  }
  let layout = source.choice.datesFrom === undefined && !lenders.overrule(work) ? ownLayout(work) : undefined;
  const undated = layout ? undefined : figureRows(sheet);
  if (undated) {
    report.undated = true;
    const { role } = hintOf(source, []) ?? {};
    if (role && role !== 'unused') report.role = role;
    layout = lenders.layoutOf(work, undated);
    if (!layout) return;
    if (layout.bareColumns) report.unheaded = true;
  }
  if (layout) {
    report.preview = previewOf(sheet, layout.corner.row, layout.corner.column);
    work.series = readSeries(layout, source, report, known);
    work.used = work.series.length > 0;
    if (work.used) return;
  }
  const bare = report.preview.length <= 1 && !layout;
  const cause = layout
    ? 'It has dates, but no column of figures that Tailwatch can use.'
    : bare
      ? 'It is empty, or has headings only.'
      : 'No column or row of dates with figures beside it was found.';
  const remedy =
    'Give a table with dates such as 2020-12-31 in its first column, and a headed column of numbers for each firm.';
  report.problem = { place: source.label, cause, remedy };
  work.dispensable = (bare && source.grid.sheet !== undefined) || mayBeAnything(source);
}

/** Notes, covers and empty sheets lie beside real tables; a file that gives nothing at all is a problem. */
function blockingProblems(works: Work[]): ImportProblem[] {
  return [...groupBy(works, ({ source }) => source.file.split('/')[0]).values()].flatMap((group) => {
    const troubled = group.filter(({ report }) => report.problem);
    const serious = troubled.filter(({ dispensable }) => !dispensable);
    const fruitful =
      serious.length > 0 ||
      group.some(({ series }) => series.length > 0) ||
      (group.some(({ used }) => used) && !troubled.some(({ report }) => report.problem?.question));
    const asked = troubled.filter(({ report }) => report.problem?.question);
    const blocking = fruitful ? serious : asked.length > 0 ? asked : troubled.slice(0, 1);
    for (const { report } of troubled.filter((work) => !blocking.includes(work))) {
      const { cause, remedy, question } = report.problem ?? {};
      report.leftOut = question || report.undated ? `${cause} ${remedy}` : cause;
      if (!question) delete report.problem;
    }
    return present(blocking.map(({ report }) => report.problem));
  });
}

/** A table that gave nothing still lists its columns, so that the user can rescue it. */
function listUnread({ source, sheet, report, used }: Work): void {
  const hopeless = source.choice.skip || report.onlyDates || report.problem?.limit || isRecordRole(report.role);
  if (!used && !hopeless && report.columns.length === 0 && report.preview.length > 1)
    report.columns = unreadColumns(sheet);
}

function completeReport({ report, series }: Work, taken: ReadonlySet<Series>): void {
  for (const column of report.columns) if (column.leftOut) delete column.table;
  const used = series.filter((each) => taken.has(each));
  for (const [column, some] of groupBy(used, (each) => each.column)) {
    column.table = commonest(some.map(({ table }) => table));
    const { written, values } = some.find((each) => each.written.length > 0) ?? some[0];
    column.samples = written.map(({ at, text }) =>
      Number.isNaN(values[at]) ? { written: text } : { written: text, read: values[at] },
    );
    if (some.every(({ id }) => id === some[0].id)) column.firm = some[0].id;
  }
  if (used.length === 0) return;
  const main = used.some(belongsToFirm) ? used.filter(belongsToFirm) : used;
  report.role = main.every(({ table }) => table === main[0].table) ? main[0].table : 'mixed';
  const amounts = used.filter(({ table }) => AMOUNT_TABLES.includes(table)).map(({ measure }) => measure);
  Object.assign(
    report,
    defined({
      scale: commonest(amounts.map(({ scale }) => scale)),
      currency: commonest(amounts.map(({ currency }) => currency)),
    }),
  );
}

/** What is said of many sheets or files alike is said once. */
function findingsOf(works: Work[]): Finding[] {
  const all = works.flatMap(({ source, report }) => {
    if (source.names.sheet === GUIDE_SHEET) return [];
    const dropped: Finding = { kind: 'dropped', place: source.label, message: `Left out. ${report.leftOut}` };
    const findings = !report.leftOut ? source.findings : report.preview.length > 1 ? [dropped] : [];
    return findings.map((finding) => ({ finding, origin: source.file.split('/')[0] }));
  });
  return [...groupBy(all, ({ finding, origin }) => `${origin}\n${finding.message}`).values()].flatMap((alike) => {
    if (alike.length < 3) return alike.map(({ finding }) => finding);
    const [{ finding }] = alike;
    return { ...finding, place: `${finding.place} and ${alike.length - 1} more tables` };
  });
}

/** The fast half of an import. Never throws for bad input: `problems` says what is wrong, or what the user must choose. */
export function interpret(decoded: DecodedFile[], choices: ImportChoices = {}): Interpretation {
  const works = sourcesOf(decoded, choices).map(workFor);
  const { problem: misaimed } = outcomeOf(() => aimChoices(works.map(({ source }) => source)));
  const records: Records = { firms: [], events: [], groups: [] };
  const inUse = namesInUse(works);
  for (const work of works) attempt(work, () => readAsRecords(work, records, (name) => inUse(name, work)));
  const lenders = new DateLenders(works);
  const declared = new Set(records.firms.map(({ firm }) => firm.id));
  for (const work of works)
    attempt(work, () => readAsFigures(work, { declared, ownLayout: records.info !== undefined }, lenders));
  for (const work of works) listUnread(work);
  const stray = misaimed ? { problems: [misaimed], findings: [] } : strayChoices(works);
  const problems = [...present(decoded.map(({ problem }) => problem)), ...stray.problems, ...blockingProblems(works)];

  const series = works.flatMap((work) => work.series);
  splitOffIndices(series, declared);
  const files = decoded.map(({ name }) => name);
  let assembly: Assembly | undefined;
  try {
    if (series.length > 0) assembly = assemble(series, records, files, choices);
  } catch (error) {
    problems.push(problemOf(error));
  }
  if (!assembly && problems.length === 0) {
    problems.push({
      place: shortlist(files, 3) || 'The input',
      cause: 'There is no table of dated figures.',
      remedy: 'Add a CSV file or workbook with spreads, prices or balance sheets.',
    });
  }
  const taken = new Set(assembly?.series ?? series);
  for (const work of works) completeReport(work, taken);
  return defined({
    dataset: assembly?.dataset,
    tables: works.map(({ report }) => report),
    findings: [
      ...decoded.flatMap((file) => file.findings),
      ...findingsOf(works),
      ...stray.findings,
      ...(assembly?.findings ?? []),
    ],
    conflicts: assembly?.conflicts ?? [],
    contracts: assembly?.contracts ?? [],
    problems,
    matches: assembly?.matches ?? { firms: [], similar: [] },
  });
}

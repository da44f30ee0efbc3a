import { defined, lowest } from '../../basics/collections';
import { counted, listed, quoted } from '../../basics/words';
import { isoDay } from '../../dataset/calendar';
import { attempt, refuse } from '../../dataset/input-error';
import type { CellColumn } from '../cells/numbers';
import { numberAsDate, serialDay } from '../cells/written-date';
import { problemOf } from '../findings';
import { checkLimit } from '../limits';
import { datesOf, everyDay } from '../series/figures';
import type { Source } from '../source';
import type { Layout } from '../table/blocks';
import { type DateAxis, dateColumns } from '../table/date-axis';
import { type DateList, dateListIn } from '../table/date-list';
import { withWholeDates } from '../table/long';
import { type FigureRows, figureRows, undatedLayout } from '../table/undated';
import { isDateHeading } from '../vocabulary/labels';
import type { Work } from '../work';
import { columnChoices } from './column-choices';
import { ownLayout } from './own-layout';

const ignore = (): void => undefined;

/** How near a table lies: 0 in the same workbook, 1 in the same folder, and more in each folder above. */
function stepsUp({ path }: Source, { path: other, grid }: Source): number {
  const within = (holder: string[]): boolean => holder.every((name, at) => path[at] === name);
  const holder = [other.slice(0, -1), ...(grid.sheet === undefined ? [] : [other.slice(0, -2)])].find(within);
  return holder ? path.length - holder.length : Number.POSITIVE_INFINITY;
}

interface Nearby {
  work: Work;
  dates: CellColumn;
  steps: number;
}

function bodyFor({ filled, withEmpty }: FigureRows, { cells }: CellColumn): number[] | undefined {
  return [filled, withEmpty].find(({ length }) => length === cells.length);
}

/** Lends the dates of some tables to those that have figures only, as MATLAB's users export them. */
export class DateLenders {
  private readonly lists = new Map<Work, DateList>();
  private readonly lent = new Map<Work, CellColumn | undefined>();

  constructor(private readonly works: Work[]) {
    for (const work of works) {
      const { source, sheet, report } = work;
      // A lone column of rising amounts can look like serial dates, so a table's name or role has the last word.
      const said = source.named ?? source.choice.role ?? (source.path.length === 1 ? source.role : undefined);
      const list =
        said || work.used || report.leftOut || report.problem
          ? undefined
          : dateListIn(sheet, isDateHeading(source.path.at(-1)));
      if (!list) continue;
      this.lists.set(work, list);
      Object.assign(report, { onlyDates: true, leftOut: 'It holds only dates, and no table takes them.' });
    }
  }

  /** Undefined if they cannot be read, in which case the lender has the problem. */
  private datesOf(lender: Work): CellColumn | undefined {
    if (this.lent.has(lender)) return this.lent.get(lender);
    const { source, report } = lender;
    const list = this.lists.get(lender);
    const column = list?.dates ?? this.dateColumnOf(lender);
    this.lent.set(lender, undefined);
    if (list) delete report.leftOut;
    try {
      const dates = datesOf(column, list ? source : { ...source, note: ignore });
      const days = everyDay(dates, column);
      const cells = days.map(isoDay);
      this.lent.set(lender, { cells, placeOf: column.placeOf });
      if (list) {
        const distinct = Int32Array.from(new Set(days)).sort();
        checkLimit('dates', distinct.length, source.label);
        const span = { from: distinct[0], to: distinct[distinct.length - 1], count: distinct.length };
        const unheaded = report.preview[0].includes(String(list.first));
        Object.assign(report, defined({ span, unheaded, dates: dates.order, yearDay: dates.yearDay }));
        if (list.first !== column.cells[0]) source.note('assumed', "The dates were read as MATLAB's day numbers.");
        lender.used = true;
      }
    } catch (error) {
      report.problem ??= problemOf(error);
      this.lent.set(lender, undefined);
    }
    return this.lent.get(lender);
  }

  private dateColumnOf(lender: Work): CellColumn {
    const { blocks = [] } = ownLayout(lender, ignore) ?? {};
    if (blocks.length === 1) return withWholeDates(blocks[0]).dates;
    return refuse({
      place: lender.source.label,
      cause: `Another table was to take its dates from this one, which has ${blocks.length === 0 ? 'no column' : 'several columns'} of dates.`,
      remedy: 'Take them from a table with one column of dates (--dates-from FILE).',
    });
  }

  /** The lists of dates that lie beside a table or above it, and the nearest of those that have a date for each row. */
  private around({ source }: Work, rows: FigureRows): Record<'near' | 'nearest', Nearby[]> {
    const near = [...this.lists]
      .map(([work, { dates }]) => ({ work, dates, steps: stepsUp(source, work.source) }))
      .filter(({ steps }) => Number.isFinite(steps));
    const fitting = near.filter(({ dates }) => bodyFor(rows, dates));
    const least = lowest(fitting, ({ steps }) => steps)?.steps;
    return { near, nearest: fitting.filter(({ steps }) => steps === least) };
  }

  /** Rising amounts such as 41000 pass for serial dates. They are figures if other dates for their rows lie beside them. */
  overrule(work: Work): boolean {
    const { sheet, source } = work;
    const axes = this.lists.size > 0 ? dateColumns(sheet) : [];
    const rows = axes.length > 0 && axes.every(({ numeric }) => numeric) ? figureRows(sheet) : undefined;
    if (!rows || columnChoices(source).some(({ table }) => table === 'date')) return false;
    const [first] = rows.filled;
    const { nearest } = this.around(work, rows);
    const known = nearest.flatMap(
      ({ work: lender, dates }) => attempt(() => datesOf(dates, { ...lender.source, note: ignore }).days).value ?? [],
    );
    const isFigure = ({ column }: DateAxis): boolean => {
      const date = numberAsDate(sheet.rows[first][column]);
      const announced = sheet.rows.slice(0, first).some((row) => isDateHeading(row[column]));
      return (
        date?.kind === 'serial' && !announced && !known.includes(serialDay(date.serial, source.grid.epoch ?? 1900))
      );
    };
    return nearest.length > 0 && axes.every(isFigure);
  }

  private assumed(work: Work, rows: FigureRows): Work {
    const { source } = work;
    const { near, nearest } = this.around(work, rows);
    if (nearest.length === 1) return nearest[0].work;
    const others = listed(
      (nearest.length > 0 ? nearest : near)
        .slice(0, 3)
        .map(({ work, dates }) => `${work.source.label} has ${counted(dates.cells.length, 'date')}`),
    );
    return refuse({
      place: source.label,
      cause: `No column or row of dates was found beside its ${counted(rows.filled.length, 'row')} of figures.${others && ` ${others}.`}`,
      remedy:
        'Add a column of dates such as 2020-12-31, or take them from another table with a date for each row (--dates-from FILE).',
    });
  }

  private chosen({ source }: Work, id: string): Work {
    return (
      this.works.find((work) => work.source.id === id) ??
      refuse({
        place: source.label,
        cause: `It was to take its dates from ${quoted(id)}, which is not among the files.`,
        remedy: 'Add that file, or take the dates from another.',
      })
    );
  }

  /** The layout of an undated table. Undefined while its lender has a problem or an open question. */
  layoutOf(work: Work, rows: FigureRows): Layout | undefined {
    const { source, sheet, report } = work;
    const id = source.choice.datesFrom ?? source.spareDates;
    const lender = id === undefined ? this.assumed(work, rows) : this.chosen(work, id);
    report.datesFrom = lender.source.id;
    const dates = this.datesOf(lender);
    if (!dates) return undefined;
    const count = dates.cells.length;
    const body =
      bodyFor(rows, dates) ??
      refuse({
        place: source.label,
        cause: `It has ${counted(rows.filled.length, 'row')} of figures, but ${lender.source.label} has ${counted(count, 'date')}.`,
        remedy: 'Take the dates from a table with one for each row, or export both again for the same period.',
      });
    const taken = `It has no dates, so those of ${lender.source.label} were taken, row by row`;
    if (id === undefined) source.note('assumed', `${taken} (--dates-from changes that).`);
    return undatedLayout(sheet, body, dates, source.note);
  }
}

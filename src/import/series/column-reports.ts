import { groupBy, present } from '../../basics/collections';
import { samplesOf } from '../mapping/samples';
import type { ColumnReport } from '../report';
import type { Block, Column } from '../table/blocks';

export const OTHER_DATES = 'Another column gives the dates.';

/** Gives each column a heading that no other of its table has. */
function headingNamer(columns: Column[]): (column: Column) => string {
  const byHead = groupBy(columns, ({ heads }) => present(heads)[0]);
  const repeated = (head: string): boolean => byHead.get(head)?.length !== 1;
  const counts = new Map<string, number>();
  return ({ heads, spans, placeOf }) => {
    const position = /(?:column (\d+)|cell ([A-Z]+)\d+)$/.exec(placeOf(0));
    const own = present(heads);
    const span = spans.length > 0 && !own.includes(spans[0]) && own.length < 2 && repeated(own[0]) ? [spans[0]] : [];
    const heading = own.length > 0 ? [...span, ...own].join(' / ') : `column ${position?.[1] ?? position?.[2]}`;
    const count = (counts.get(heading) ?? 0) + 1;
    counts.set(heading, count);
    return count === 1 ? heading : `${heading} (${count})`;
  };
}

/** A report for each column, dates included, in the order of the sheet. It comes first, so that a failure leaves a list. */
export function columnReports(blocks: Block[], transposed: boolean): Map<Column, ColumnReport> {
  const figures = blocks.flatMap(({ columns }) => columns);
  const dates = transposed ? [] : blocks.flatMap(({ dateColumns }) => dateColumns);
  const headingOf = headingNamer(figures);
  const entries = [...figures, ...dates].map((column): [Column, ColumnReport] => {
    const report: ColumnReport = { heading: headingOf(column), samples: samplesOf(column.cells) };
    if (column === dates[0]) report.table = 'date';
    else if (dates.includes(column)) report.leftOut = OTHER_DATES;
    return [column, report];
  });
  return new Map(entries.sort(([a], [b]) => a.position - b.position));
}

import type { Day } from '../../dataset/calendar';
import { isFirmTable } from '../../dataset/dataset';
import type { SeriesPart } from '../../dataset/series-part';
import type { Check, CheckCode } from '../check';
import { firstDay, lastDay, partOf, type Rows, type Series } from './series';

/** A check before its share is known. That comes last, since faults in the liabilities would distort it. */
export type Finding = Omit<Check, 'share'> & {
  /** Whose liabilities make the share, if not those of the firms in `parts`. */
  concerns?: string[];
};

/** Some rows of a series. */
export interface Piece extends Rows {
  series: Series;
}

export const whole = (series: Series): Piece => ({ series, first: series.first, last: series.last });

/** The fields of a check that say where it is. The first piece gives the table. */
export function placeOf(pieces: Piece[]): Pick<Check, 'table' | 'from' | 'to' | 'parts'> {
  return {
    table: pieces[0].series.table,
    from: pieces.reduce((day, { series, first }) => Math.min(day, series.dates[first]), lastDay(pieces[0].series)),
    to: pieces.reduce((day, { series, last }) => Math.max(day, series.dates[last]), firstDay(pieces[0].series)),
    parts: pieces.map((piece) => partOf(piece.series, piece)),
  };
}

/** Values that are used unless the user excludes them. Stored exclusions are matched to the part, dates and all. */
export function excludable(code: CheckCode, part: SeriesPart & { from: Day; to: Day }, message: string): Finding {
  const { table, column, from, to } = part;
  return {
    code,
    severity: 'suspect',
    table,
    ...(isFirmTable(table) && { firm: column }),
    from,
    to,
    message,
    parts: [part],
    repair: { action: 'exclude', words: 'Treat these values as missing' },
  };
}

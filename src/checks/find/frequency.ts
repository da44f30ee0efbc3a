import { commonest, countOf } from '../../basics/collections';
import { upperMedian } from '../../numerics/order-statistics';
import type { Severity } from '../check';
import { type Finding, type Piece, placeOf } from './finding';
import { knownRows, type Rows, type Series } from './series';
import { whenWords } from './stretches';
import type { Survey } from './survey';
import { TABLE_WORDS } from './wording';

const TABLES = ['prices', 'returns', 'market_caps'] as const;
/** Days between new values, and how far holidays and month lengths move them. */
const PACES = [
  { word: 'weekly', days: 7, slack: 1 },
  { word: 'fortnightly', days: 14, slack: 1 },
  { word: 'monthly', days: 30.5, slack: 4.5 },
  { word: 'quarterly', days: 91, slack: 6 },
  { word: 'yearly', days: 365, slack: 7 },
];
/** A share that seldom trades has long pauses too, but not regular ones. */
const REGULAR = 0.6;
/** A stretch within daily data must be this long. */
const LONG = { days: 84, times: 5 };

interface Slow extends Piece {
  pace: (typeof PACES)[number];
}

function slowPiece(series: Series, rows: Rows): Slow[] {
  const { table, dates, values, first, last } = series;
  const covered = dates[rows.last] - dates[rows.first];
  const isWhole = covered >= dates[last] - dates[first] - 7;
  if (!isWhole && covered < LONG.days) return [];
  const fresh = knownRows(series, rows).filter(
    (t, i, known) => i === 0 || (values[t] !== values[known[i - 1]] && values[t] !== 0),
  );
  const pauses = fresh.slice(1).map((t, i) => dates[t] - dates[fresh[i]]);
  const pace = PACES.find(({ days, slack }) => Math.abs(upperMedian(pauses) - days) <= slack);
  if (!pace || (!isWhole && pauses.length < LONG.times)) return [];
  // Caps that come with the balance sheets are reports, and make no claim to be quotes.
  if (table === 'market_caps' && pace.days > 35) return [];
  if (countOf(pauses, (pause) => Math.abs(pause - pace.days) <= pace.slack) < REGULAR * pauses.length) return [];
  return [{ series, pace, ...(isWhole ? { first, last } : rows) }];
}

/** The stretches in which a series has a new value only every week, month or longer. */
export const slowPieces = (series: Series): Slow[] => series.slows.flatMap((rows) => slowPiece(series, rows));

const isThroughout = ([piece]: Slow[]): boolean =>
  piece !== undefined && piece.first === piece.series.first && piece.last === piece.series.last;

function findingOf(pieces: Slow[], severity: Severity, firm?: string): Finding {
  const subject = `The ${TABLE_WORDS[pieces[0].series.table]} of ${firm ?? 'all firms'}`;
  const pace = commonest(pieces.map((piece) => piece.pace)) ?? pieces[0].pace;
  const when = firm === undefined ? 'throughout' : whenWords(pieces);
  return {
    code: 'frequency',
    severity,
    ...(firm !== undefined && { firm }),
    ...placeOf(pieces),
    message: `${subject} are ${pace.word} ${when}: a new value comes about every ${Math.floor(pace.days)} days. Measures that are defined on days cannot use them.`,
    repair: { action: 'not-daily', words: 'Leave them out of the measures that are defined on days' },
  };
}

/** Prices, returns or caps that are not daily, whether the other days are empty, absent or filled forward. */
export function frequency(survey: Survey): Finding[] {
  const tables = TABLES.map((table) => survey.all(table).map(slowPieces));
  // Beside no index and no daily quotes, nobody can have taken the data for daily, and there is nothing to ask.
  const isPlain = !survey.market() && tables.flat().every(isThroughout);
  const severity = isPlain ? 'repaired' : 'blocking';
  return tables.flatMap((all) => {
    if (all.length > 1 && all.every(isThroughout)) return [findingOf(all.flat(), severity)];
    return all.filter((own) => own.length > 0).map((own) => findingOf(own, severity, own[0].series.column));
  });
}

import type { TableName } from '../../dataset/dataset';
import { excludable, type Finding } from './finding';
import { datedPart, knownRows, type Rows, type Series } from './series';
import { apart } from './stretches';
import type { Survey } from './survey';
import { period, stepWords, TABLE_WORDS } from './wording';

export const QUOTES: TableName[] = ['cds', 'prices', 'market_caps', 'indices'];
export const LEVELS: TableName[] = [...QUOTES, 'bid', 'ask', 'liabilities', 'assets', 'core_liabilities', 'fx', 'gdp'];
/** A hundredfold change of unit, less a bad day's move. */
export const UNIT_BREAK = 70;

/** The longest stretch between breaks is taken to be in the right unit, and so is any that returns to it. */
function breaksOf(series: Series): Finding[] {
  const steps = series.jumps.filter(({ ratio }) => ratio >= UNIT_BREAK || ratio <= 1 / UNIT_BREAK);
  if (steps.length === 0) return [];
  let level = 1;
  const stretches = [undefined, ...steps].map((into, i) => {
    level *= into?.ratio ?? 1;
    const rows: Rows = { first: into?.at ?? series.first, last: steps[i]?.before ?? series.last };
    return { ...rows, level, count: knownRows(series, rows).length, into, out: steps[i] };
  });
  const usual = stretches.reduce((a, b) => (b.count > a.count ? b : a));
  return stretches
    .filter((stretch) => apart(stretch.level, usual.level) > Math.sqrt(UNIT_BREAK))
    .map((stretch) => {
      const step = (stretch.first > usual.first && stretch.into) || stretch.out;
      const part = datedPart(series, stretch);
      const message = `${series.column} goes ${stepWords(series, step)}: its ${TABLE_WORDS[series.table]} ${period(part.from, part.to)} may be in another unit.`;
      return excludable('unit-break', part, message);
    });
}

/** Steps too large for a market that no check of scale has explained and undone. */
export const unitBreak = (survey: Survey): Finding[] => survey.all(...LEVELS).flatMap(breaksOf);

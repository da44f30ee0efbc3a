import { isoDay } from '../../dataset/calendar';
import { ln } from '../../numerics/elementary';
import { excludable, type Finding } from './finding';
import { datedPart, meanMove, moveInto, neighbour, neighbours, type Series } from './series';
import type { Survey } from './survey';
import { QUOTES, UNIT_BREAK } from './unit-break';
import { figure, TABLE_WORDS } from './wording';

const LONG_WEEKEND = 5;
/** A fall by a third or a rise by half. Spreads jump more readily than prices. */
const JUMP = { cds: 2, other: 1.5 };
/** How much of a jump may remain on the next day. */
const REMAINDER = 0.25;
/** A jump must dwarf the moves of the days around it, which a crash and rebound in a panic do not. */
const CALM = { days: 10, times: 8 };

/** The rows, but the first and last, into which the series jumps. */
function jumpRows({ table, values, jumps, first, last }: Series): number[] {
  const least = table === 'cds' ? JUMP.cds : JUMP.other;
  if (table !== 'returns') {
    const large = jumps.filter(({ before, at }) => {
      const ratio = Math.max(values[at], values[before]) / Math.min(values[at], values[before]);
      return at < last && ratio >= least && ratio < UNIT_BREAK;
    });
    return large.map(({ at }) => at);
  }
  const [rows, leastReturn] = [[] as number[], ln(least)];
  for (let t = first + 1; t < last; t++) if (Math.abs(values[t]) >= leastReturn) rows.push(t);
  return rows;
}

function spikesOf(series: Series): Finding[] {
  const { table, column, dates, values } = series;
  const findings: Finding[] = [];
  let wayBack = -1;
  for (const t of jumpRows(series)) {
    const next = neighbour(series, t, 1);
    const move = moveInto(series, t);
    const size = Math.abs(move);
    const undone = Math.abs(move + moveInto(series, next)) < REMAINDER * size && dates[next] - dates[t] <= LONG_WEEKEND;
    if (t === wayBack || !undone) continue;
    const around = [...neighbours(series, t, -1, CALM.days), ...neighbours(series, next, 1, CALM.days)];
    if (size < CALM.times * meanMove(series, around)) continue;
    const [before, during, after] = [neighbour(series, t, -1), t, next].map((at) => figure(values[at]));
    const message =
      table === 'returns'
        ? `${column} has a return of ${during} on ${isoDay(dates[t])}, and one of ${after} the next day.`
        : `The ${TABLE_WORDS[table]} of ${column} jump from ${before} to ${during} on ${isoDay(dates[t])}, and are back at ${after} the next day.`;
    findings.push(excludable('spike', datedPart(series, { first: t, last: table === 'returns' ? next : t }), message));
    wayBack = next;
  }
  return findings;
}

/** A jump that is undone the next day. A fall that lasts is a crash, and is not among them. */
export const spike = (survey: Survey): Finding[] => survey.all(...QUOTES, 'returns').flatMap(spikesOf);

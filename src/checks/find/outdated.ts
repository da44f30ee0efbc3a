import { liabilityReports, REPORT_CARRY_DAYS } from '../../dataset/balance-sheet';
import { isoDay, weekEnding } from '../../dataset/calendar';
import type { Finding } from './finding';
import { lastQuote } from './liabilities';
import { lastDay, valueOn } from './series';
import type { Survey } from './survey';
import { period, several } from './wording';

/** Whether the last rows show a recent report, which saves gathering them all. */
function isRecent(survey: Survey, firm: string, since: number): boolean {
  const [given, assets] = [survey.series('liabilities', firm), survey.series('assets', firm)];
  if (given) return lastDay(given) >= since;
  if (!assets) return true;
  return (
    lastDay(assets) >= since && assets.values[assets.last] > valueOn(survey.series('equity', firm), lastDay(assets))
  );
}

/** Balance sheets that end so long before a firm's quotes that it drops out. */
export function outdated(survey: Survey): Finding[] {
  const { dataset } = survey;
  const carried = dataset.treatment?.carryDays ?? REPORT_CARRY_DAYS;
  return dataset.firms.flatMap(({ id, exit = Number.POSITIVE_INFINITY }): Finding[] => {
    const to = Math.min(lastQuote(survey, id), exit - 1);
    if (isRecent(survey, id, to - carried)) return [];
    const reported = liabilityReports(dataset, id).dates.at(-1);
    if (reported === undefined || reported + carried >= to) return [];
    // A week carries its Friday's date, which may come after the last quote.
    const [from, days] = [reported + carried + 1, weekEnding(to) - reported];
    return [
      {
        code: 'outdated',
        severity: 'suspect',
        table: 'liabilities',
        firm: id,
        from,
        to,
        message: `The last balance sheet of ${id} is of ${isoDay(reported)}, and is carried for ${several(carried, 'day')}. The firm is therefore left out ${period(from, to)}, although it has quotes. A newer balance sheet would bring it back.`,
        parts: [{ table: 'liabilities', column: id, from, to }],
        repair: { action: 'carry', days, words: `Carry balance sheets for ${several(days, 'day')}` },
      },
    ];
  });
}

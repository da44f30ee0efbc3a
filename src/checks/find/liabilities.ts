import { lazily } from '../../basics/lazily';
import { balanceOn, liabilityReports, REPORT_CARRY_DAYS, type Reports } from '../../dataset/balance-sheet';
import type { Day } from '../../dataset/calendar';
import { lastDay } from './series';
import type { Survey } from './survey';

const QUOTES = ['cds', 'prices', 'returns', 'market_caps'] as const;

/** Minus infinity for a firm without quotes. */
export const lastQuote = (survey: Survey, firm: string): Day => Math.max(...survey.ofFirm(firm, QUOTES).map(lastDay));

interface Account {
  reports: Reports;
  /** The last day on which the firm counts towards the total. */
  until: Day;
}

/** The firms' liabilities as weights. They are gathered on first use, which sound data never comes to. */
export class Liabilities {
  private readonly firmCount: number;
  private readonly accounts: () => Map<string, Account>;
  private readonly totals = new Map<Day, number>();

  constructor(survey: Survey) {
    const { dataset } = survey;
    this.firmCount = dataset.firms.length;
    this.accounts = lazily(() => {
      const entries = dataset.firms.flatMap(({ id, exit = Number.POSITIVE_INFINITY }): [string, Account][] => {
        const reports = liabilityReports(dataset, id);
        if (reports.dates.length === 0) return [];
        // A firm whose quotes have ended counts only until its last report, as it does for coverage.
        const until = Math.max(lastQuote(survey, id), reports.dates[reports.dates.length - 1]);
        return [[id, { reports, until: Math.min(until, exit - 1) }]];
      });
      return new Map(entries);
    });
  }

  /** Outside a firm's reports, the nearest one; NaN if it has none. */
  of(firm: string, day: Day): number {
    const reports = this.accounts().get(firm)?.reports;
    if (!reports) return Number.NaN;
    const within = Math.min(Math.max(day, reports.dates[0]), reports.dates[reports.dates.length - 1]);
    return balanceOn(reports, within, 'interpolated');
  }

  /** Of all firms' liabilities on a day; without liabilities, of the firms. */
  share(firms: string[], day: Day): number {
    if (this.accounts().size === 0) return Math.min(1, firms.length / Math.max(1, this.firmCount));
    let [own, total] = [0, this.total(day)];
    for (const firm of firms) {
      const amount = this.of(firm, day) || 0;
      own += amount;
      if (!this.counts(firm, day)) total += amount;
    }
    return own > 0 ? Math.min(1, own / total) : 0;
  }

  /** A firm whose reports have run out still counts while it is quoted, or outdated ones would weigh too much. */
  private counts(firm: string, day: Day): boolean {
    const account = this.accounts().get(firm);
    return account !== undefined && day <= account.until && day >= account.reports.dates[0] - REPORT_CARRY_DAYS;
  }

  private total(day: Day): number {
    let total = this.totals.get(day);
    if (total !== undefined) return total;
    total = 0;
    for (const firm of this.accounts().keys()) if (this.counts(firm, day)) total += this.of(firm, day);
    this.totals.set(day, total);
    return total;
  }
}

/** The day whose liabilities stand for a period. */
export const middleOf = ({ from, to }: { from: Day; to: Day }): Day => Math.floor((from + to) / 2);

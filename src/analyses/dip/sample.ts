import { balanceOn } from '../../dataset/balance-sheet';
import type { Day } from '../../dataset/calendar';
import type { Firm } from '../../dataset/dataset';
import { asSubsidiary, consolidatingParent } from '../../dataset/ownership';
import type { Industry } from '../../dataset/sectors';
import type { Note } from '../results';
import type { FirmHistory, History } from './history';
import type { DipSettings } from './settings';

export interface Member {
  firm: Firm;
  industry: Industry;
  spread: number;
  defaultProbability: number;
  liabilities: number;
  recovery: number;
  /** The window's weekly changes, this week's last. */
  changes: Float64Array;
}

export interface Sample {
  members: Member[];
  leftOut: Required<Note>[];
}

/** Kaserer and Klein (2016), section 4.3: assets that back deposits and technical provisions recover more. */
const CORE_RECOVERY = 0.8;
const OTHER_RECOVERY = 0.4;

interface Candidate {
  history: FirmHistory;
  liabilities: number;
  changes: Float64Array;
}

function reasonToLeaveOut(
  { history, liabilities, changes }: Candidate,
  week: number,
  date: Day,
  settings: DipSettings,
): string | undefined {
  if (history.firm.exit !== undefined && date >= history.firm.exit) return 'It has passed its exit date.';
  if (Number.isNaN(history.quotedSpreads[week])) return 'It has no CDS quote.';
  if (Number.isNaN(history.defaultProbabilities[week])) return 'Its CDS quote is stale.';
  if (Number.isNaN(liabilities)) return 'It has no recent report of liabilities.';
  let known = 0;
  for (let t = 0; t < changes.length; t++) if (!Number.isNaN(changes[t])) known++;
  if (known >= settings.window / 2) return undefined;
  return `It has ${settings.correlations === 'equity' ? 'share returns' : 'spread changes'} for less than half of the window.`;
}

/** From the firms that report core liabilities, or from the settings if none does. */
function industryRecovery(industry: Industry, sample: Candidate[], date: Day, settings: DipSettings): number {
  let [core, total] = [0, 0];
  for (const { history, liabilities } of sample) {
    const own =
      history.industry === industry ? balanceOn(history.coreLiabilities, date, settings.balanceSheet) : Number.NaN;
    if (Number.isNaN(own)) continue;
    core += own;
    total += liabilities;
  }
  if (total === 0) return industry === 'insurance' ? settings.insurerRecovery : settings.bankRecovery;
  const share = Math.min(1, core / total);
  return CORE_RECOVERY * share + OTHER_RECOVERY * (1 - share);
}

/** The firms of the whole dataset that are in the sample in a week, and why each of the others is not. */
export function weeklySample({ weeks, firms, byId }: History, week: number, settings: DipSettings): Sample {
  const date = weeks[week];
  const leftOut: Sample['leftOut'] = [];
  const admit = ({ history }: Candidate, reason: string | undefined): boolean => {
    if (reason !== undefined) leftOut.push({ firm: history.firm.id, text: reason });
    return reason === undefined;
  };
  const withData = firms
    .map((history) => ({
      history,
      liabilities: balanceOn(history.liabilities, date, settings.balanceSheet),
      changes: history.changes.subarray(week - settings.window + 1, week + 1),
    }))
    .filter((candidate) => admit(candidate, reasonToLeaveOut(candidate, week, date, settings)));

  const eligible = new Set(withData.map(({ history }) => history.firm.id));
  const sample = withData.filter((candidate) => {
    const parent = consolidatingParent(candidate.history.firm, date, byId, eligible);
    return admit(candidate, parent && asSubsidiary(parent));
  });

  const recoveryOf = (industry: Industry): number => industryRecovery(industry, sample, date, settings);
  const recoveries = { banking: recoveryOf('banking'), insurance: recoveryOf('insurance'), other: recoveryOf('other') };
  const members = sample.map(
    ({ history: { firm, industry, spreads, defaultProbabilities }, liabilities, changes }) => ({
      firm,
      industry,
      spread: spreads[week],
      defaultProbability: defaultProbabilities[week],
      liabilities,
      recovery: recoveries[industry],
      changes,
    }),
  );
  return { members, leftOut };
}

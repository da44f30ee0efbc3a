import { withCarry } from '../../dataset/balance-sheet';
import type { Day } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { marketOf, reportedDays } from '../market/market';
import type { Results } from '../results';
import { type Books, booksReader } from './books';
import { capitalWriter } from './capital';
import { cautions } from './cautions';
import { type Layout, layoutOf } from './layout';
import type { CapitalSettings, SriskSettings } from './settings';

interface Ledger {
  dataset: Dataset;
  layout: Layout;
  books: Books[];
}

/** By a run's dates, which its revaluations share with it, so that a slider reads the balance sheets once. */
const ledgers = new WeakMap<Day[], Ledger>();

function ledgerOf(dates: Day[], dataset: Dataset, settings: SriskSettings): Ledger {
  const known = ledgers.get(dates);
  if (known?.dataset === dataset) return known;
  const [layout, market] = [layoutOf(dataset), marketOf(dataset, settings.market)];
  const positions = reportedDays(market, settings.frequency);
  const booksOn = booksReader(withCarry(dataset, settings), layout, settings.balanceSheet);
  const ledger = { dataset, layout, books: dates.map((date) => booksOn(market.days[positions.get(date) as number])) };
  ledgers.set(dates, ledger);
  return ledger;
}

/** The results that a run on the same dataset gives with these settings changed, to the last digit and with no fit. */
export function withCapitalSettings(results: Results, dataset: Dataset, changed: Partial<CapitalSettings>): Results {
  const earlier = results.settings as SriskSettings;
  const {
    capitalRatio = earlier.capitalRatio,
    decline = earlier.decline,
    separateAccounts = earlier.separateAccounts,
    lrmes = earlier.lrmes,
  } = changed;
  const settings = { ...earlier, capitalRatio, decline, separateAccounts, lrmes };
  const { layout, books } = ledgerOf(results.dates, dataset, settings);
  const write = capitalWriter(layout, settings);
  const frames = results.frames.map((frame, t) => {
    if (!frame) return undefined;
    const values = frame.values.slice();
    write(values, books[t]);
    return { ...frame, values };
  });
  const outdated = cautions(dataset, layout, earlier);
  const kept = results.warnings.filter((warning) => !outdated.includes(warning));
  return { ...results, settings, frames, warnings: [...kept, ...cautions(dataset, layout, settings)] };
}

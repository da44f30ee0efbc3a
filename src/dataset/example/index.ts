import { day, isWeekday } from '../calendar';
import type { Dataset, DatasetInfo } from '../dataset';
import { simulateBalanceSheets } from './balance-sheets';
import { simulateBidAsk } from './bid-ask';
import { simulateCapital } from './capital';
import { simulateCharacteristics } from './characteristics';
import { simulateGdp, simulateStateVariables } from './economy';
import { simulateMarket, simulateRates } from './market';
import { roster } from './roster';
import { simulateShares } from './shares';
import { creditNews, simulateSpreads } from './spreads';
import { indexTable, simulateStockMarkets } from './stock-markets';

export const EXAMPLE_INFO: DatasetInfo = {
  name: 'Global financials',
  currency: 'USD',
  scale: 1e6,
  source: 'Simulated; calibrated to Kaserer and Klein (2016), Table 1',
  simulated: true,
};

function weekdays(): Int32Array {
  const [first, last] = [day('2004-01-01'), day('2014-12-31')];
  return Int32Array.from({ length: last - first + 1 }, (_, offset) => first + offset).filter(isWeekday);
}

/** 183 invented banks and insurers from 2004 to 2014. A seed gives the same digits in every JavaScript engine. */
export function simulateExample(seed = 1): Dataset {
  const profiles = roster();
  const dates = weekdays();
  const market = simulateMarket(seed, dates);
  const news = profiles.map((profile) => creditNews(seed, profile, market));
  const rates = simulateRates(seed, dates);
  const balanceSheets = simulateBalanceSheets(seed, profiles);
  const stockMarkets = simulateStockMarkets(seed, profiles, market);
  const shares = simulateShares(seed, profiles, { market, stockMarkets, news, liabilities: balanceSheets.liabilities });
  const dataset: Dataset = {
    ...EXAMPLE_INFO,
    firms: profiles.map(({ firm }) => firm),
    tables: {
      cds: simulateSpreads(seed, profiles, market, news),
      rates,
      ...balanceSheets,
      ...shares,
      ...simulateBidAsk(seed, profiles, market, shares.prices),
      ...simulateCapital(seed, profiles, balanceSheets.liabilities, shares.market_caps),
      indices: indexTable(dates, stockMarkets),
      gdp: simulateGdp(seed, profiles),
      state_variables: simulateStateVariables(seed, market, stockMarkets, rates),
    },
    events: [],
  };
  return { ...dataset, characteristics: simulateCharacteristics(seed, profiles, dataset) };
}

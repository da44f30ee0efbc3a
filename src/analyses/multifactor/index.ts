import { isoDay } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { InputError, type Problem } from '../../dataset/input-error';
import type { Analysis, Job, Parts } from '../analysis';
import { FIRST_INDEX } from '../market/market';
import type { Frame } from '../results';
import { cautions } from '../srisk/cautions';
import { layoutOf } from '../srisk/layout';
import { LEVERAGE_CAUTION } from '../srisk/metrics';
import { lacks as lacksPrices } from '../srisk/needs';
import { sriskSettings } from '../srisk/settings';
import { CAPITAL_TABLES } from '../tables';
import { columnsOf } from './columns';
import { checkShock, type Indices, indicesOf } from './indices';
import { MULTIFACTOR_METRICS } from './metrics';
import { partsOf } from './parts';
import { screenDates } from './screen';
import { type MultifactorSettings, multifactorSettings, SERIES } from './settings';
import { stages } from './stages';
import { reportedDates } from './window';

function lacks(dataset: Dataset): Problem[] {
  const problems = lacksPrices(dataset);
  if (problems.length > 0) return problems;
  try {
    reportedDates(indicesOf(dataset, FIRST_INDEX), multifactorSettings.parse({ frequency: 'yearly' }));
    return [];
  } catch (error) {
    if (error instanceof InputError) return [error.problem];
    throw error;
  }
}

function ownWarnings({ world }: Indices, { shock, volatilityBound }: MultifactorSettings): string[] {
  const bound = Number((100 * volatilityBound).toPrecision(6));
  const warnings = [
    world.toLowerCase() !== 'world' && `No index is named "world", so "${world}" stands as the world index.`,
    shock === 'domestic' &&
      'SRISK here is DRISK: each firm meets a crash of its own country, so a total over countries adds up separate crises.',
    `Simulated daily volatility is bounded at ${bound}%, and a day’s move at a halving or doubling of the price.`,
  ];
  return warnings.filter((warning) => warning !== false);
}

export function prepare(dataset: Dataset, settings: MultifactorSettings): Job {
  const [lacking] = lacksPrices(dataset);
  if (lacking) throw new InputError(lacking);
  const [indices, layout] = [indicesOf(dataset, settings.market), layoutOf(dataset)];
  checkShock(dataset, settings.shock);
  const { capitalRatio, separateAccounts } = settings;
  // Like expanding estimation, each date's fits see only its past.
  const capital = sriskSettings.parse({ capitalRatio, separateAccounts, estimation: 'expanding' });
  const parts: Parts = partsOf(indices, layout.firms, settings);
  const dates = reportedDates(indices, settings);
  return {
    dates,
    columns: columnsOf(layout, indices, settings.shock),
    warnings: [...ownWarnings(indices, settings), ...cautions(dataset, layout, capital)],
    parts,
    screen: () => screenDates(indices, layout.firms, dates, settings.years),
    compute(date, loops): Frame {
      const steps = stages(date, settings);
      for (let step = steps.next(); ; ) {
        if (step.done) return step.value.frame;
        const { part, inputs } = step.value;
        step = steps.next(inputs.map((input) => parts[part](input as never, loops)));
      }
    },
  };
}

/** LRMES and SRISK from simulated crashes, as in Engle, Jondeau and Rockinger (2013). */
export const multifactor: Analysis<MultifactorSettings> = {
  id: 'multifactor',
  label: 'Multi-factor crash simulation',
  settings: multifactorSettings,
  metrics: [...MULTIFACTOR_METRICS],
  caveat: LEVERAGE_CAUTION,
  onDemand: true,
  spreading: {
    stages,
    settingsFor: (settings, { from, to }) =>
      from !== undefined && from === to && settings.date === SERIES ? { ...settings, date: isoDay(from) } : settings,
  },
  tables: () => CAPITAL_TABLES,
  isDaily: true,
  lacks,
  needs: 'A firm needs three years of daily share prices, and an index over the same years.',
};

import type { Dataset } from '../../dataset/dataset';
import { InputError } from '../../dataset/input-error';
import type { Analysis, Fits, Job } from '../analysis';
import { marketOf, reportedDays } from '../market/market';
import type { Frame } from '../results';
import { CAPITAL_TABLES } from '../tables';
import { cautions } from './cautions';
import { fitter, type SeriesFit, sriskFitting } from './fits';
import { frameMaker } from './frames';
import { layoutOf } from './layout';
import { LEVERAGE_CAUTION, SRISK_METRICS } from './metrics';
import { lacks } from './needs';
import { vintagesOf } from './samples';
import { screenVintages } from './screen';
import { type SriskSettings, sriskSettings } from './settings';

function fitEverySeries(dataset: Dataset, settings: SriskSettings): Fits<SeriesFit[]> {
  const fit = fitter(dataset, settings);
  return new Map(sriskFitting.subjects(dataset, settings).map((subject) => [subject, fit(subject)]));
}

export function prepare(dataset: Dataset, settings: SriskSettings, fits?: Fits<SeriesFit[]>): Job {
  const [lacking] = lacks(dataset);
  if (lacking) throw new InputError(lacking);
  const market = marketOf(dataset, settings.market);
  const vintages = vintagesOf(market, settings.estimation);
  const layout = layoutOf(dataset);
  const positions = new Map([...reportedDays(market, settings.frequency)].filter(([, t]) => t >= vintages[0].from));
  let frameOf: ReturnType<typeof frameMaker> | undefined;
  return {
    dates: [...positions.keys()],
    columns: layout.columns,
    warnings: cautions(dataset, layout, settings),
    screen: () => screenVintages(market, layout.firms, vintages),
    compute(date): Frame {
      frameOf ??= frameMaker(market, layout, vintages, fits ?? fitEverySeries(dataset, settings), settings);
      return frameOf(date, positions.get(date) as number);
    },
  };
}

/** The capital shortfall in a crisis, without simulation, as in Chatterjee and Humphry (2026). */
export const srisk: Analysis<SriskSettings, SeriesFit[]> = {
  id: 'srisk',
  label: 'Capital shortfall (SRISK)',
  settings: sriskSettings,
  metrics: [...SRISK_METRICS],
  caveat: LEVERAGE_CAUTION,
  closedForm: true,
  fitting: sriskFitting,
  tables: () => CAPITAL_TABLES,
  isDaily: true,
  lacks,
  needs: 'A firm needs daily share prices, and an index over the same years. Monthly quotes are too sparse.',
};

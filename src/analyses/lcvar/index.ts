import { isoDay } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { InputError, type Problem } from '../../dataset/input-error';
import type { Analysis, Job, Screening } from '../analysis';
import { columnsFor } from '../columns';
import { RETURN_TABLES } from '../tables';
import { anchorOf, bookOf, monthOf, sampleAt } from './book';
import { cautions } from './cautions';
import { reportedRange } from './dates';
import { positionsOn } from './forecast';
import { pricedFirms } from './holdings';
import { LCVAR_METRICS, type LcvarMetric } from './metrics';
import { forecastMonth } from './month';
import type { Kind } from './series';
import { AUTO, LAST, type LcvarSettings, lcvarSettings } from './settings';
import { summarise } from './summary';
import { TAIL_PAIRS } from './tails';

const NEEDS: [LcvarMetric, ...Kind[]][] = [['lvar', 'liquidity'], ['cvar', 'credit'], ...TAIL_PAIRS];

function lacks(dataset: Dataset): Problem[] {
  if (pricedFirms(dataset).length > 0) return [];
  return [
    {
      place: dataset.name,
      cause: 'Value at risk needs share prices, and this dataset has none.',
      remedy: 'Add a "prices" or "returns" table, or both "bid" and "ask": a date column, then one column per firm.',
    },
  ];
}

export function prepare(dataset: Dataset, settings: LcvarSettings): Job {
  const [lacking] = lacks(dataset);
  if (lacking) throw new InputError(lacking);
  const book = bookOf(dataset, settings);
  const range = reportedRange(book);
  const impossible = NEEDS.filter(([, ...kinds]) => kinds.some((kind) => !book.kinds.includes(kind))).map(([id]) => id);
  const metrics = LCVAR_METRICS.filter(({ id }) => !impossible.includes(id));
  const columns = columnsFor(metrics, book.firms);
  return {
    dates: [...book.days.subarray(range.first, range.last + 1)],
    columns,
    warnings: cautions(book, range),
    *screen(): Screening {
      for (let day = range.first; day <= range.last; day++) {
        const { held, leftOut } = sampleAt(book, anchorOf(book, day));
        yield positionsOn(book, held, day, leftOut).length > 0 ? undefined : leftOut;
      }
    },
    compute: (date) => forecastMonth(book, columns, [date]).frames[0],
    computeBatch: (dates) => forecastMonth(book, columns, dates),
  };
}

/** Liquidity- and credit-adjusted value at risk, forecast day by day with a dynamic vine copula. */
export const lcvar: Analysis<LcvarSettings> = {
  id: 'lcvar',
  label: 'Portfolio value at risk',
  settings: lcvarSettings,
  metrics: [...LCVAR_METRICS],
  onDemand: true,
  batching: {
    batchOf: monthOf,
    dateSettings: ['start', 'end'],
    settingsFor: (settings, { from, to }) => ({
      ...settings,
      ...(from !== undefined && settings.start === AUTO && { start: isoDay(from) }),
      ...(to !== undefined && settings.end === LAST && { end: isoDay(to) }),
    }),
    summarise,
  },
  tables: () => [...RETURN_TABLES, 'bid', 'ask', 'cds', 'rates', 'market_caps'],
  isDaily: true,
  lacks,
  needs: 'A firm needs daily share prices throughout the window before a forecast.',
};

import { balanceOn, derivedLiabilities, liabilityReports } from '../dataset/balance-sheet';
import { inPeriod } from '../dataset/calendar';
import type { Dataset, Treatment } from '../dataset/dataset';
import { type SeriesPart, withoutValues, withValues } from '../dataset/series-part';
import { withEntries } from '../dataset/table-entries';
import type { Check } from './check';

/** Dividing by 1,000 is exact where multiplying by 0.001 is not. Fifteen digits drop what is left of the noise. */
export function times(value: number, factor: number): number {
  const inverse = 1 / factor;
  const isDivision = factor < 1 && Math.abs(inverse - Math.round(inverse)) < 1e-9 * inverse;
  const product = isDivision ? value / Math.round(inverse) : value * factor;
  return Number.isFinite(product) ? Number(product.toPrecision(15)) : product;
}

export function treated(dataset: Dataset, change: (treatment: Treatment) => Treatment): Dataset {
  const treatment = dataset.treatment ?? {};
  return { ...dataset, treatment: { ...treatment, ...change(treatment) } };
}

function timesLiabilities(dataset: Dataset, parts: SeriesPart[], factor: number): Dataset {
  const reports = new Map(parts.map(({ column }) => [column, liabilityReports(dataset, column)]));
  return withValues(dataset, parts, (ratio, day, { column }) => {
    const own = reports.get(column);
    return own ? times(ratio, factor) * balanceOn(own, day, 'interpolated') : Number.NaN;
  });
}

function continuedLiabilities(dataset: Dataset, parts: SeriesPart[]): Dataset {
  const entries = parts.flatMap((part) => {
    const { dates, values } = derivedLiabilities(dataset, part.column);
    return dates.flatMap((day, at) => (inPeriod(day, part) ? { column: part.column, day, value: values[at] } : []));
  });
  return withEntries(dataset, 'liabilities', entries);
}

/** The dataset with one check's repair applied. */
export function repaired(dataset: Dataset, { repair, parts, table, from, to }: Check): Dataset {
  switch (repair?.action) {
    case undefined:
      return dataset;
    case 'rescale':
      return withValues(dataset, parts, (value) => times(value, repair.factor));
    case 'exclude':
      return withoutValues(dataset, parts);
    case 'times-liabilities':
      return timesLiabilities(dataset, parts, repair.factor);
    case 'continue-liabilities':
      return continuedLiabilities(dataset, parts);
    case 'not-daily':
      return treated(dataset, ({ notDaily = [] }) => ({ notDaily: [...notDaily, ...parts] }));
    case 'skip-gap':
      return treated(dataset, ({ gaps = [] }) => ({ gaps: [...gaps, { from, to }] }));
    case 'skip-step':
      return treated(dataset, ({ steps = [] }) => ({ steps: [...steps, from] }));
    case 'end-earlier':
      return treated(dataset, ({ thinFrom }) => ({ thinFrom: { ...thinFrom, [table]: from } }));
    case 'carry':
      return treated(dataset, ({ carryDays = 0 }) => ({ carryDays: Math.max(carryDays, repair.days) }));
  }
}

import { balanceOn, carried } from '../../dataset/balance-sheet';
import type { Firm } from '../../dataset/dataset';
import { asSubsidiary, consolidatingParent } from '../../dataset/ownership';
import { distanceToDefault } from '../../models/solvency/merton';
import { normalCdf } from '../../numerics/normal';
import { missing } from '../../numerics/vectors';
import type { Column, Frame, Note } from '../results';
import { reportsIn } from '../srisk/books';
import { capitalWriter, placesOf } from './capital';
import type { Estimate } from './fits';
import { type Backdrop, type FirmInputs, firmInputs } from './inputs';
import type { SolvencySettings } from './settings';

const MOST_CORRELATION = 0.999;
const ALONE =
  'With one firm in the sample concentration is 1, so its capital is either nothing or its whole loss given default.';

export type FrameMaker = (
  week: number,
  barrier: number,
  estimate: (firm: Firm, inputs: FirmInputs) => Estimate,
) => Frame;

/** Gives a week's figures from the firms' estimates at a barrier. */
export function frameMaker(
  backdrop: Backdrop,
  firms: Firm[],
  columns: Column[],
  settings: SolvencySettings,
): FrameMaker {
  const { dataset, days } = backdrop.market;
  const byId = new Map(dataset.firms.map((firm) => [firm.id, firm]));
  const parentIds = new Set(dataset.firms.map(({ parent }) => parent));
  const parents = dataset.firms.filter(({ id }) => parentIds.has(id));
  const inputs = new Map(
    [...firms, ...parents].map((firm) => [firm, firmInputs(backdrop, firm, settings.balanceSheet)]),
  );
  const books = firms.map(({ id }) =>
    carried(
      dataset,
      reportsIn(dataset.tables.assets, id, (value) => value > 0),
    ),
  );
  const places = firms.map(({ id }) => placesOf(columns, 'firm', id));
  const writeCapital = capitalWriter(columns, firms, settings);
  const errors = missing(columns.length);

  return (week, barrier, estimate) => {
    const t = backdrop.ends[week];
    const owners = new Set(parents.filter((firm) => !inputs.get(firm)?.reasons[week]).map(({ id }) => id));
    const values = missing(columns.length);

    /** Gives the reason if the firm is left out. */
    function write(firm: Firm, i: number): string | undefined {
      const own = inputs.get(firm) as FirmInputs;
      if (own.reasons[week]) return own.reasons[week];
      const parent = consolidatingParent(firm, days[t], byId, owners);
      if (parent) return asSubsidiary(parent, 'whose accounts hold its own');
      const [assets, volatility, beta, correlation] = estimate(firm, own);
      if (Number.isNaN(assets)) return 'No asset volatility agrees with its market caps.';
      if (!Number.isFinite(beta + correlation)) return 'It has no beta, as the index did not move in the year.';
      const [at, liabilities, drift] = [places[i], own.liabilities[t], backdrop.rates[t] + beta * settings.premium];
      const loading = settings.assetCorrelation === 'squared' ? correlation * correlation : correlation;
      values[at.asset_value] = assets;
      values[at.asset_volatility] = volatility;
      values[at.asset_beta] = beta;
      values[at.drift] = drift;
      values[at.correlation] = Math.max(0, Math.min(MOST_CORRELATION, loading));
      values[at.distance] = distanceToDefault({ assets, barrier: barrier * liabilities, drift, volatility });
      values[at.pd] = normalCdf(-values[at.distance]);
      values[at.liabilities] = liabilities;
      values[at.assets] = balanceOn(books[i], days[t], settings.balanceSheet) || liabilities + own.caps[t];
      return undefined;
    }

    const notes = firms.flatMap((firm, i): Note[] => {
      const text = write(firm, i);
      return text === undefined ? [] : [{ firm: firm.id, text }];
    });
    const count = firms.length - notes.length;
    if (count < 2) notes.push({ text: count === 1 ? ALONE : 'There is no result, as no firm is in the sample.' });
    writeCapital(values);
    return { date: backdrop.dates[week], values, errors, notes, draft: false };
  };
}

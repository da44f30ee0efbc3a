import type { Firm } from '../../dataset/dataset';
import { expm1, ln } from '../../numerics/elementary';
import { type CapitalSettings, REGIONAL } from './settings';

/** Engle, Jondeau and Rockinger (2013): European accounts net fewer derivatives, so the same firm shows more assets. */
export const REGIONAL_RATIOS = { europe: 0.055, elsewhere: 0.08 };
/** Acharya, Engle and Richardson's factor from a 2% daily fall to a six-month crisis. */
const CRISIS_FACTOR = 18;

const EUROPE = new Set(
  `AD AL AT BA BE BG BY CH CY CZ DE DK EE ES FI FO FR GB GG GI GR HR HU IE IM IS IT JE LI LT LU LV MC MD ME MK MT NL NO
  PL PT RO RS SE SI SK SM UA UK AUSTRIA BELGIUM BULGARIA CROATIA CYPRUS CZECHIA DENMARK ESTONIA FINLAND FRANCE GERMANY
  GREECE HUNGARY ICELAND IRELAND ITALY LATVIA LIECHTENSTEIN LITHUANIA LUXEMBOURG MALTA NETHERLANDS NORWAY POLAND
  PORTUGAL ROMANIA SLOVAKIA SLOVENIA SPAIN SWEDEN SWITZERLAND UNITEDKINGDOM`.split(/\s+/),
);

function isInEurope({ region = '', country = '' }: Firm): boolean {
  return /europe|^eu$|^euro ?(area|zone)$/i.test(region) || EUROPE.has(country.toUpperCase().replaceAll(' ', ''));
}

export function capitalRatioOf(firm: Firm, setting: CapitalSettings['capitalRatio']): number {
  if (setting !== REGIONAL) return setting;
  return isInEurope(firm) ? REGIONAL_RATIOS.europe : REGIONAL_RATIOS.elsewhere;
}

/** Negative for a surplus. From leverage, liabilities are (leverage − 1)·marketCap. */
export function capitalShortfall(capitalRatio: number, liabilities: number, marketCap: number, lrmes: number): number {
  return capitalRatio * liabilities - (1 - capitalRatio) * (1 - lrmes) * marketCap;
}

export function lrmesFormula({
  lrmes,
  decline,
}: Pick<CapitalSettings, 'lrmes' | 'decline'>): (beta: number, mes: number) => number {
  const marketReturn = ln(1 - decline);
  return lrmes === 'mes' ? (_, mes) => -expm1(-CRISIS_FACTOR * mes) : (beta) => -expm1(beta * marketReturn);
}

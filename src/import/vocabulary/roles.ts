import type { TableName } from '../../dataset/dataset';
import { ROLES, type Role } from '../choices';
import { currencyPair } from './units';
import { glossary, keyOf, spacedWords, words } from './words';

/** A name of a file or sheet that Tailwatch knows, but has no use for. */
export type NamedRole = Role | 'unused';

const NAMES = glossary<NamedRole>([
  ...ROLES.filter((role) => role !== 'mixed').map((role): [string, Role] => [keyOf(role), role]),
  ['shares price shareprices stockprices', 'prices'],
  ['capitalizations capitalisations marketcap caps', 'market_caps'],
  ['cdsspreads spreads', 'cds'],
  ['index indexes', 'indices'],
  ['riskfree rf', 'rates'],
  ['crises', 'events'],
  ['volumes volume', 'unused'],
]);

/** A role that is listed first outranks the others: "CDS prices" are spreads, "index returns" an index. */
const DECISIVE: [RegExp, NamedRole][] = [
  [/\bcds\b|credit default/, 'cds'],
  [/state var/, 'state_variables'],
  [/\bfx\b|exchange rate/, 'fx'],
  [/\bgdp\b/, 'gdp'],
  [/market ?(cap|value)|capitali[sz]ation|\bm(kt)? ?caps?\b/, 'market_caps'],
  [/core liabilit|\bdeposits\b|technical provision/, 'core_liabilities'],
  [/separate account/, 'separate_accounts'],
  [/(?<!(return|price) )\bind(ex|ices|exes)\b|\bbenchmark\b|\bsector data\b/, 'indices'],
  [/risk ?free|interest rate|short term rate|bond yield|treasury (yield|rate)|\bt ?bills?\b/, 'rates'],
  [/\bvolumes?\b|\bratings?\b/, 'unused'],
];

/** Two of these in one name leave the role open. */
const SUGGESTIVE: [RegExp, Role][] = [
  [/(?<!(bid|ask) )\bprices?\b|\bkurse\b|return index/, 'prices'],
  [/\breturns?\b(?! (index|on))/, 'returns'],
  [/liabilit/, 'liabilities'],
  [/\bassets\b/, 'assets'],
  [/(book|total|shareholders) equity/, 'equity'],
  [/\bbid\b/, 'bid'],
  [/\bask\b/, 'ask'],
];

const INDEX =
  /^\^|^\.[a-z]|\sindex\b|^(spx|gspc|sp ?500|s&p|(euro ?)?stoxx|sx[5x][ep]|dax|ftse|ukx|cac ?(40)?$|nikkei|topix|msci (?!inc)|dow jones)/i;
const PERCENT_RATE =
  /^(dgs\d+(mo)?|dtb\d|tb3ms|dff|fedfunds|usgg\w+( index)?|\^irx)$|\b(sofr|estr|eonia|euribor|libor|sonia)\b/i;
const RATE = /^rf$|risk ?free|short term rate|\bt ?bill/;

/** Words of a file or sheet name that are no part of a firm's name. */
const PADDING = new Set(
  `bloomberg bbg datastream lseg refinitiv reuters eikon yahoo yfinance investing markit wrds crsp compustat fred ecb
  data dataset export download historical history daily weekly monthly quarterly annual copy final new raw table sheet
  tabelle feuil foglio hoja blad book worksheet file quotes price prices stock share shares cds spread spreads bid ask
  mid offer bids asks mids returns 5y senior snr market cap caps balance sheets assets liabilities equity index indices rates`.split(
    /\s+/,
  ),
);

/** The role of a file or sheet that is called exactly as in Tailwatch's or the MATLAB toolbox's layout. */
export function roleNamed(name: string): NamedRole | undefined {
  return NAMES.get(keyOf(name.replace(/ ?\(\d+\)$/, '')));
}

export function roleMentioned(text: string): NamedRole | undefined {
  const said = spacedWords(text.replace(/([a-z])([A-Z][a-z])/g, '$1 $2'));
  const decisive = DECISIVE.find(([pattern]) => pattern.test(said));
  const suggested = SUGGESTIVE.filter(([pattern]) => pattern.test(said));
  return decisive?.[1] ?? (suggested.length === 1 ? suggested[0][1] : undefined);
}

/** Vendors publish these rates in percent. */
export function isPercentRate(name: string): boolean {
  return PERCENT_RATE.test(name);
}

/** The table of a series that is recognisably not a firm. */
export function marketTableOf(name: string): TableName | undefined {
  if (isPercentRate(name) || RATE.test(words(name))) return 'rates';
  if (currencyPair(name)) return 'fx';
  if (/^\^?vix\b/i.test(name)) return 'state_variables';
  return INDEX.test(name) && !/\bcd[sx]\b|itraxx/i.test(name) ? 'indices' : undefined;
}

/** A Bloomberg security, such as "ALV GY Equity". */
export function isSecurity(text: string): boolean {
  return /^\S+( \S+)? (equity|index|curncy)$/i.test(text) && /^[^a-z]+ /.test(text);
}

/** The firm in a name such as "yahoo-ALV.DE", "AIG prices 2020" or "Munich Re". */
export function firmInName(name: string): string | undefined {
  if (isSecurity(name)) return name;
  const tokens = name.replace(/ ?\(\d+\)$/, '').split(/[\s_-]+/);
  const kept = tokens.filter(
    (token) => token && !PADDING.has(keyOf(token).replace(/\d+$/, '')) && !/^((19|20)\d\d(\d{4})?|\d\d?)$/.test(token),
  );
  const capitals = kept.filter((token) => /^[^a-z]*[A-Z][^a-z]*$/.test(token));
  const lowerCase = kept.filter((token) => /^[a-z]+$/.test(token));
  if (capitals.length === 1 && lowerCase.length > 0 && lowerCase.length === kept.length - 1) return capitals[0];
  return kept.length === tokens.length ? name : kept.join(' ') || undefined;
}

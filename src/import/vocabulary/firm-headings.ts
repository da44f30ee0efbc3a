import type { FirmField } from '../choices';
import { glossary, keyOf } from './words';

/** What a heading in a list of firms says of its column. Of several codes, the one of lowest rank is the id. */
export interface FirmHeading {
  field: FirmField | 'code';
  rank: number;
}

const FIELDS = glossary<FirmField>([
  ['id firmid', 'id'],
  ['name firm firmname company companyname institution', 'name'],
  ['sector industry type', 'sector'],
  ['region', 'region'],
  ['country', 'country'],
  ['currency ccy', 'currency'],
  ['gsifi gsib gsii', 'gsifi'],
  ['exit exitdate', 'exit'],
  ['parent', 'parent'],
  ['parentfrom', 'parent_from'],
  ['parentto', 'parent_to'],
]);

const FIRM = '(bank|firm|company|institution|entity|legalentity|insurer|issuer|institut|unternehmen)';
const KIND = `(${FIRM}|short|internal|stock|equity|bloomberg|bbg|reuters|datastream|ds)`;

/** In the order of their ranks. Registers' numbers come last, since few people head their columns with them. */
const PATTERNS: [RegExp, FirmHeading['field']][] = [
  [/^(ticker|symbol|code|isin|permno|ric)$/, 'code'],
  [
    new RegExp(
      `^${KIND}*(code|id|identifier|ticker|symbol|tickersymbol|mnemonic|abbr|abbrev|abbreviation|acronym|kurzel)$`,
    ),
    'code',
  ],
  [/^(lei|isin|bic|swift|cusip|sedol|gvkey|red|legalentityidentifier)(code)?$/, 'code'],
  [
    new RegExp(`^((${FIRM}|full|long|legal|official)+names?|nameof(the)?${FIRM}|${FIRM}s?|names|nom|nome|nombre)$`),
    'name',
  ],
  [new RegExp(`^${FIRM}?shortname$`), 'name'],
  [
    /^((home|hq)?country(code|name|iso\d?|isocode|of[a-z]+)?|iso(country)(code)?|domicile|jurisdiction|land|pays|paese|pais)$/,
    'country',
  ],
  [new RegExp(`^(${FIRM}(type|sector)|sektor|branche)$`), 'sector'],
];

export function firmHeadingOf(heading: string): FirmHeading | undefined {
  const key = keyOf(heading);
  const field = FIELDS.get(key);
  if (field) return { field, rank: -1 };
  const rank = PATTERNS.findIndex(([pattern]) => pattern.test(key));
  return rank < 0 ? undefined : { field: PATTERNS[rank][1], rank };
}

/** The sector that a heading such as "Bank Name" suggests. */
export function sectorInHeading(heading: string): string | undefined {
  const sectors = ['bank', 'insurer'].filter((sector) => keyOf(heading).includes(sector));
  return sectors.length === 1 ? sectors[0] : undefined;
}

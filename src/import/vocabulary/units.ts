import { defined } from '../../basics/collections';
import type { Unit } from '../choices';
import { glossary } from './words';

/** What a heading or title says of how figures are measured. */
export interface Measure {
  unit?: Unit;
  currency?: string;
  scale?: number;
}

const ISO_CURRENCIES = new Set(
  `USD EUR GBP JPY CHF CAD AUD NZD SEK NOK DKK ISK PLN CZK HUF RON BGN RUB TRY CNY CNH HKD TWD KRW SGD MYR THB IDR PHP
  INR KZT AED SAR QAR KWD ILS ZAR BRL MXN ARS CLP COP BMD`.split(/\s+/),
);

/** Symbols, and Datastream's abbreviations. */
const CURRENCY_SIGNS = glossary([
  ['€ E EURO EUROS', 'EUR'],
  ['$ U$ US$', 'USD'],
  ['£', 'GBP'],
  ['¥ Y', 'JPY'],
  ['SF', 'CHF'],
  ['C$', 'CAD'],
  ['A$', 'AUD'],
  ['K$ HK$', 'HKD'],
  ['SK', 'SEK'],
  ['NK', 'NOK'],
  ['DK', 'DKK'],
]);

const UNIT_WORDS = glossary<Unit>([
  ['bp bps basispoints basispunkte', 'bp'],
  ['% percent pct percentage prozent', 'percent'],
  ['fraction decimal', 'fraction'],
]);

const SCALE_WORDS = glossary([
  ['thousand thousands 000 000s k tsd', 1e3],
  ['million millions m mn mm mln mio mil', 1e6],
  ['billion billions b bn bln mrd', 1e9],
  ['trillion trillions tn', 1e12],
]);

const FILLER = /^(in|of|per|annum|p|a|unit|units)$/i;

export function currencyOf(text: string): string | undefined {
  const code = text.trim().toUpperCase();
  return ISO_CURRENCIES.has(code) ? code : CURRENCY_SIGNS.get(code);
}

function tokensOf(text: string): string[] {
  const joined = text.replace(/basis[ _]points?/gi, 'bp').replace(/per cent\b/gi, '%');
  return joined.match(/[A-Z]{0,2}\$|[%€£¥]|[\p{L}\d]+/gu) ?? [];
}

function tokenMeasure(token: string): Measure | undefined {
  const word = token.toLowerCase();
  if (UNIT_WORDS.has(word)) return { unit: UNIT_WORDS.get(word) };
  if (SCALE_WORDS.has(word)) return { scale: SCALE_WORDS.get(word) };
  const glued = /^([A-Z]{3})(m|mn|bn|k)$/.exec(token);
  const currency = currencyOf(glued?.[1] ?? token);
  return currency === undefined
    ? undefined
    : defined({ currency, scale: glued ? SCALE_WORDS.get(glued[2]) : undefined });
}

/** The measure of a text that says nothing else, such as "EUR m" or "in basis points". */
export function measureOf(text: string): Measure | undefined {
  const measures = tokensOf(text)
    .filter((token) => !FILLER.test(token))
    .map(tokenMeasure);
  return measures.length > 0 && measures.every(Boolean) ? Object.assign({}, ...measures) : undefined;
}

/**
 * The measure that a title or file name mentions. Short words count only beside a currency, since M and MM are many
 * things, and a text that mentions two of a kind says nothing.
 */
export function measureIn(text: string): Measure {
  const tokens = tokensOf(text);
  const isCurrency = (token = ''): boolean => /^([A-Z]{3}|.*[$€£¥])$/.test(token) && currencyOf(token) !== undefined;
  const telling = tokens.filter((token, at) => {
    if (token === 'BP' || /^\d+$/.test(token) || (/\d/.test(tokens[at - 1] ?? '') && !/^\d{4}$/.test(tokens[at - 1])))
      return false;
    const short = token.length <= 2 && !/^(bp|bn|%)$/.test(token);
    return isCurrency(token) || !short || (SCALE_WORDS.has(token.toLowerCase()) && isCurrency(tokens[at - 1]));
  });
  const measures = telling.filter((token) => !/^euro$/i.test(token)).flatMap((token) => tokenMeasure(token) ?? []);
  const only = <Key extends keyof Measure>(key: Key): Measure[Key] => {
    const values = new Set(measures.map((measure) => measure[key]).filter(Boolean));
    return values.size === 1 ? [...values][0] : undefined;
  };
  return defined({ unit: only('unit'), currency: only('currency'), scale: only('scale') });
}

/** EURUSD, EUR/USD and EURUSD=X are dollars per euro. */
export function currencyPair(text: string): { base: string; quote: string } | undefined {
  const [, base, quote] = /^([A-Z]{3})[-/_ ]?([A-Z]{3})(?:=X?|(?: \w+)? CURNCY)?$/.exec(text.toUpperCase()) ?? [];
  return ISO_CURRENCIES.has(base) && ISO_CURRENCIES.has(quote) ? { base, quote } : undefined;
}

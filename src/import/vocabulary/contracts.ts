import { defined, present } from '../../basics/collections';
import { CLAUSES, type Clause } from '../choices';
import { currencyOf } from './units';
import { glossary, keyOf, spacedWords } from './words';

/** The terms of a credit default swap, as far as the file states them. */
export interface Contract {
  /** Years. */
  tenor?: number;
  senior?: boolean;
  /** One of `CLAUSES`, or the file's own word. */
  clause?: string;
  currency?: string;
}

export type QuoteSide = 'bid' | 'mid' | 'ask';

const SIDES = glossary<QuoteSide>([
  ['bid bids', 'bid'],
  ['mid mids midpoint', 'mid'],
  ['ask asks offer', 'ask'],
]);

const SENIOR = /^(snr|sr|sen|senior|snrfor|snrunsec|seniorunsecured|srunsec|unsecured)$/;
const OTHER_TIER = /^(sub|sublt2|subordinated|jrsubut2|preft1|secdom|snrlac|sla)$/;

const CLAUSE_WORDS = glossary<Clause>([
  ['full complete old fr', 'CR'],
  ['modified mod modr', 'MR'],
  ['modifiedmodified modmod modmodr mmr', 'MM'],
  ['no none nr ex', 'XR'],
]);

/** An LSEG code: issuer, tenor, currency, tier and clause, as in ALVG5YEUAM=R. */
const CONTRACT_CODE = /^([A-Z\d]+?)(10|20|30|\d)Y([A-Z]{2})([A-Z])([A-Z])=[A-Z]*$/;
const CODE_CLAUSES = glossary<Clause>([
  ['C', 'CR'],
  ['R', 'MR'],
  ['M', 'MM'],
  ['X', 'XR'],
]);

/** 5, 5Y, "5 years" and 60M are five years. */
export function tenorOf(text: string): number | undefined {
  const match = /^y?(\d+(?:[.,]\d+)?)[- ]?(y|yrs?|years?|m|months?)?$/i.exec(text);
  return match ? Number(match[1].replace(',', '.')) / (/^m/i.test(match[2] ?? '') ? 12 : 1) : undefined;
}

export function isSenior(tier: string): boolean {
  return SENIOR.test(keyOf(tier));
}

export function clauseOf(text: string): string {
  return CLAUSE_WORDS.get(keyOf(text).replace('restructuring', '')) ?? keyOf(text).toUpperCase();
}

/** The side of the quote that a name mentions, if it mentions only one. */
export function sideIn(name: string): QuoteSide | undefined {
  const sides = new Set(
    present(
      spacedWords(name)
        .split(' ')
        .map((word) => SIDES.get(word)),
    ),
  );
  return sides.size === 1 ? [...sides][0] : undefined;
}

function termOf(token: string): Contract | undefined {
  const key = keyOf(token);
  if (key === 'cds') return {};
  if (SENIOR.test(key) || OTHER_TIER.test(key)) return { senior: SENIOR.test(key) };
  if (CLAUSES.some((clause) => clause === token)) return { clause: token };
  return /^\d+(y|yr|m)$/.test(key) ? { tenor: tenorOf(key) } : undefined;
}

/** The terms that a title or a sheet's name mentions, each only if it mentions one of its kind. */
export function termsIn(text: string): Contract {
  const said = ` ${spacedWords(text)} `;
  const tenors = new Set([...said.matchAll(/ (\d{1,2}) ?(?:y|yrs?|years?)(?= )/g)].map(([, years]) => Number(years)));
  const junior = / (sub|subord|subordinated|sublt2) /.test(said) && !/ (snr|sr|senior) /.test(said);
  return defined({ tenor: tenors.size === 1 ? [...tenors][0] : undefined, senior: junior ? false : undefined });
}

const CONTRACT_WORDS = /\b(cds|spreads?|quotes?|bid|mid|ask|offer|\d+ ?(y|yrs?|years?))\b/g;

/** The terms of a name that says nothing else, such as "Sub" or "CDS senior 10Y". */
export function bareTerms(name: string): Contract | undefined {
  const rest = spacedWords(name).replace(CONTRACT_WORDS, '').replaceAll(' ', '');
  if (rest === '') return termsIn(name);
  return SENIOR.test(rest) || OTHER_TIER.test(rest) ? { ...termsIn(name), senior: SENIOR.test(rest) } : undefined;
}

export interface NamedContract {
  issuer: string;
  contract: Contract;
  /** The issuer is an abbreviation, for which a sheet's name may be the better name. */
  coded: boolean;
}

/** Reads "ALLIANZ SE SNR MM14 5Y E", "AIG CDS USD SR 5Y D14" and contract codes. */
export function contractIn(text: string, { expected }: { expected: boolean }): NamedContract | undefined {
  const code = CONTRACT_CODE.exec(text);
  if (code) {
    const [, issuer, tenor, currency, tier, clause] = code;
    const contract = { tenor: Number(tenor), senior: tier === 'A', clause: CODE_CLAUSES.get(clause), currency };
    return { issuer, contract: defined(contract), coded: true };
  }
  const tokens = text
    .replace(/\b(\d{1,2})[ -]?(?:yrs?|years?)\b/i, '$1Y')
    .replace(/ ?[-–.,/] ?(?=(sub|subordinated|snr|senior|\d{1,2}y)(?![a-z\d]))/gi, ' ')
    .split(/[\s_]+/);
  const terms = tokens.map((token, at) => (at === 0 ? undefined : termOf(token)));
  const count = terms.filter(Boolean).length;
  const contract: Contract = Object.assign({}, ...terms);
  if (count === 0 || (count === 1 && !(expected && contract.clause === undefined))) return undefined;
  const first = terms.findIndex(Boolean);
  const start = first > 1 && /^[A-Z]{3}$/.test(tokens[first - 1]) && currencyOf(tokens[first - 1]) ? first - 1 : first;
  const currency = tokens.slice(start).map(currencyOf).find(Boolean);
  return { issuer: tokens.slice(0, start).join(' '), contract: defined({ ...contract, currency }), coded: false };
}

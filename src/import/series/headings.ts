import { countOf, defined, groupBy, present } from '../../basics/collections';
import { isMissing } from '../cells/missing';
import { bareTerms, type Contract, clauseOf, contractIn, isSenior, tenorOf } from '../vocabulary/contracts';
import { type Field, fieldOf, isSurelyField, looksLikeMnemonic, UNUSED } from '../vocabulary/fields';
import type { Label } from '../vocabulary/labels';
import { isSecurity } from '../vocabulary/roles';
import { currencyOf, type Measure, measureIn, measureOf } from '../vocabulary/units';
import type { Traits } from './series';

/** What one heading, or one key of a long table, says of a series. */
export interface Part {
  name?: string;
  /** The name is a code of this kind. */
  scheme?: string;
  /** The name is an abbreviation out of a contract's code. */
  coded?: boolean;
  field?: Field;
  /** Present without `field` if the heading names a field that Tailwatch does not know. */
  fieldName?: string;
  measure?: Measure;
  contract?: Contract;
  traits?: Traits;
}

export interface RowContext {
  label?: Label;
  /** The ids of the firms table, which are never taken apart. */
  declared: ReadonlySet<string>;
  /** Headings are names of variables, whatever words they hold. */
  verbatim?: boolean;
  /** Another row or column names the firms. */
  fields?: boolean;
  /** It lies below a row that could name the firms. */
  lower?: boolean;
  spreads?: boolean;
}

const BRACKETED = /^(.*\S) ?[([]([^()[\]]+)[)\]]$/;
const DASHED = /^(.*\S)(?: [-–|] |, |~)(.+)$/;
const DATATYPE = /\S\([A-Z][A-Z\d#]*\)$/;
const LONGEST_HEADING = 300;

/** Takes fields and measures off the end: "ALLIANZ - MARKET VALUE", "D:ALV(MV)~E", "Total assets (EUR m)". */
function peeled(text: string, label: Label | undefined): Part & { name: string } {
  const match = text.length > LONGEST_HEADING ? undefined : (BRACKETED.exec(text) ?? DASHED.exec(text));
  if (!match) return { name: text };
  const [, stem, tail] = match;
  const datatype = label === 'code' && DATATYPE.test(text);
  const measure = datatype || /^[A-DF-Z]$/.test(tail) ? undefined : measureOf(tail);
  const field = measure || (tail.length === 1 && !DATATYPE.test(text)) ? undefined : fieldOf(tail);
  if (!measure && !field && !datatype) return { name: text };
  const inner = peeled(stem, label);
  if (measure) return { ...inner, measure: { ...inner.measure, ...measure } };
  return field?.tenor ? { ...inner, contract: { tenor: field.tenor } } : { ...inner, field, fieldName: tail };
}

function asField(text: string): Part {
  const whole = /[([%]/.test(text) ? undefined : fieldOf(text);
  if (whole) return { field: whole, fieldName: text };
  const { name, measure, contract } = peeled(text, undefined);
  const [, stem = name, tail = ''] =
    /^(.+?)[ _](?:in[ _])?(bps?|%|pct|[A-Z]{3}(?:[ _]?(?:m|mn|bn))?)$/i.exec(name) ?? [];
  const trailing = measureOf(tail);
  const field = (trailing && fieldOf(stem)) ?? fieldOf(name);
  return { field, fieldName: text, contract, measure: { ...trailing, ...measure } };
}

function isFieldRow(texts: string[], { declared, verbatim, fields, label }: RowContext): boolean {
  if (fields) return true;
  if (label === 'code' || label === 'name') {
    // A Bloomberg sheet can have "Name" or "Security" over its dates, and fields beside it.
    return texts.every((text) => isSurelyField(text) && !declared.has(text));
  }
  const known = texts.filter((text) => !declared.has(text) && asField(text).field);
  if (verbatim)
    return (
      known.some((text) => fieldOf(text)?.table === 'quote' && isSurelyField(text)) ||
      (texts.length === 1 && fieldOf(texts[0])?.table === 'value')
    );
  const sure = known.filter(
    (text) => isSurelyField(text) || /^\d+Y$/.test(text) || (!fieldOf(text) && /^[^\s(]{3}/.test(text)),
  );
  if (texts.length === 1) return sure.length === 1 || known.some((text) => text.length > 2 && fieldOf(text) !== UNUSED);
  const likely = known.length + countOf(texts, (text) => !fieldOf(text) && looksLikeMnemonic(text));
  return sure.length > 0 ? likely >= texts.length / 5 || new Set(sure).size > 1 : known.length >= 0.75 * texts.length;
}

/** The ways to read "AIG Bid", "AIG.Close" or "CDS_AIG" as a firm and a field. */
function splitsOf(text: string): { name: string; fieldName: string; field: Field }[] {
  if (text.length > LONGEST_HEADING) return [];
  const cuts = [...text.matchAll(/[ _.]+/g)].map(({ index, 0: gap }) => [
    text.slice(0, index),
    text.slice(index + gap.length),
    gap,
  ]);
  const readings = [
    ...cuts,
    ...cuts
      .filter(([, , gap]) => gap === '_')
      .map(([left, right]) => [right, left])
      .reverse(),
  ];
  return readings.flatMap(([name, fieldName]) => {
    const field = fieldOf(fieldName);
    const telling = fieldName.length > 2 && !/^equity$/i.test(fieldName) && field?.table !== 'value';
    return field && telling && name && !field.tenor ? [{ name, fieldName, field }] : [];
  });
}

function asName(text: string, context: RowContext): Part {
  const { declared, verbatim, label, spreads = false } = context;
  if (declared.has(text) || (verbatim && label !== 'code')) return { name: text };
  const part = peeled(text, label);
  const named = declared.has(part.name)
    ? undefined
    : contractIn(part.name, { expected: spreads || part.field?.table === 'cds' });
  if (!named) return part;
  return { ...part, name: named.issuer, coded: named.coded, contract: { ...part.contract, ...named.contract } };
}

/** "T Rowe Price" is a firm: a field is split off only if it, or the firm, recurs in the row. */
function withFieldsSplit(parts: Part[], { declared }: RowContext): Part[] {
  const splits = parts.map(({ name, field, contract }) =>
    name === undefined || field || contract || declared.has(name) || isSecurity(name) ? undefined : splitsOf(name)[0],
  );
  const byField = groupBy(present(splits), ({ field }) => field);
  const byName = groupBy(
    parts.map((part, at) => splits[at]?.name ?? part.name),
    (name) => name,
  );
  return parts.map((part, at) => {
    const split = splits[at];
    const recurs = split && (byField.get(split.field)?.length !== 1 || byName.get(split.name)?.length !== 1);
    return split && (recurs || parts.length === 1) ? { ...part, ...split } : part;
  });
}

function labelled(text: string, label: Label | undefined): Part | undefined {
  const said = (part: Part): Part => (isMissing(text) && label !== 'country' ? {} : part);
  if (label === 'currency') return said({ measure: measureOf(text) ?? { currency: currencyOf(text) ?? text } });
  if (label === 'unit') return said({ measure: measureOf(text) ?? measureIn(text) });
  if (label === 'tenor') return said({ contract: { tenor: tenorOf(text) ?? 0 } });
  if (label === 'tier') return said({ contract: { senior: isSenior(text) } });
  if (label === 'clause') return { contract: { clause: clauseOf(text) } };
  if (label === 'sector' || label === 'region' || label === 'country') return { traits: { [label]: text } };
  return undefined;
}

/** One firm's table may head its columns "Senior" and "Sub", or "CDS Sub 5Y". */
function namesTiers(texts: string[], { declared, spreads }: RowContext): boolean {
  const isTier = (text: string): boolean =>
    !declared.has(text) && (spreads || /cds/i.test(text)) && bareTerms(text)?.senior !== undefined;
  return texts.every((text) => bareTerms(text) ?? fieldOf(text)) && texts.some(isTier);
}

/** Reads a header row as a whole: LOW is a ticker among tickers, and a field among fields. */
export function readRow(texts: (string | undefined)[], context: RowContext): Part[] {
  const written = present(texts);
  const each = (read: (text: string) => Part): Part[] => texts.map((text) => (text === undefined ? {} : read(text)));
  if (written.length === 0) return each(() => ({}));
  if (labelled(written[0], context.label)) return each((text) => labelled(text, context.label) ?? {});
  const measures = written.map(measureOf);
  if (context.lower && !context.label && measures.some(Boolean) && countOf(measures, Boolean) >= written.length / 2)
    return each((text) => ({ measure: measureOf(text) }));
  if (!context.verbatim && namesTiers(written, context))
    return each((text) => {
      const contract = bareTerms(text);
      return contract ? { field: fieldOf('cds'), fieldName: text, contract } : asField(text);
    });
  if (isFieldRow(written, context)) return each(asField);
  const parts = each((text) => defined(asName(text, context)));
  return context.verbatim ? parts : withFieldsSplit(parts, context);
}

import { capitalised, quoted, shortlist } from '../../basics/words';
import { parseIsoDay } from '../../dataset/calendar';
import { refuse } from '../../dataset/input-error';
import { bareSigns, parseTerm, quote, splitList, type Term, termText, unquote } from './terms';

export const RELATIONS = ['!=', '<=', '>=', '=', '<', '>'] as const;
export type Relation = (typeof RELATIONS)[number];

/** Only = and != take several values. */
export interface Condition {
  term: Term;
  relation: Relation;
  values: string[];
}

const isEquality = (relation: Relation): boolean => relation === '=' || relation === '!=';

export function parseCondition(text: string, place: string): Condition {
  const at = bareSigns(text, '!<>=').find((each) => RELATIONS.some((sign) => text.startsWith(sign, each))) ?? 0;
  const relation = RELATIONS.find((sign) => text.startsWith(sign, at));
  const values = splitList(text.slice(at + (relation?.length ?? 0)).replace(/^=/, ''), '|').map(unquote);
  if (at > 0 && relation && values.length > 0 && (values.length === 1 || isEquality(relation)))
    return { term: parseTerm(text.slice(0, at), place, 1), relation, values };
  return refuse({
    place,
    cause: `"${text}" is no condition.`,
    remedy: 'Write, for instance, sector=life, sector!=bank|life or year>=2008.',
  });
}

export function conditionText({ term, relation, values }: Condition): string {
  return termText(term) + relation + values.map(quote).join('|');
}

function holds(relation: Relation, value: number, bounds: number[]): boolean {
  if (isEquality(relation)) return !Number.isNaN(value) && bounds.includes(value) === (relation === '=');
  return value === bounds[0] ? relation.endsWith('=') : relation[0] === '<' ? value < bounds[0] : value > bounds[0];
}

/** Whether a value meets a condition; a missing one never does. `levels` are the texts that the values stand for. */
export function conditionTest(condition: Condition, levels: string[] | undefined): (value: number) => boolean {
  const { relation, values } = condition;
  const wrong = (cause: string, remedy: string): never =>
    refuse({ place: `Condition ${conditionText(condition)}`, cause, remedy });
  if (!levels) {
    const bounds = values.map((text) =>
      Number.isFinite(Number(text)) ? Number(text) : wrong(`${quoted(text)} is no number.`, 'Write one such as 0.25.'),
    );
    return (value) => holds(relation, value, bounds);
  }
  if (isEquality(relation)) {
    const codes = values.map((text) => levels.indexOf(text));
    if (codes.includes(-1))
      wrong(`No row has ${quoted(values[codes.indexOf(-1)])} there.`, `Choose from: ${shortlist(levels)}.`);
    return (code) => holds(relation, code, codes);
  }
  const [bound, ...days] = [values[0], ...levels].map(
    (text) =>
      parseIsoDay(text) ??
      wrong(`${quoted(text)} is neither a number nor a date such as 2008-12-31.`, 'Compare text with = or !=.'),
  );
  return (code) => holds(relation, days[code] ?? Number.NaN, [bound]);
}

export const RELATION_SIGNS: Record<Relation, string> = {
  '=': '=',
  '!=': '≠',
  '<': '<',
  '<=': '≤',
  '>': '>',
  '>=': '≥',
};

/** For a table's heading, where a category speaks for itself. */
export function conditionWords({ relation, values }: Condition, label: string): string {
  const text = values.join(' or ');
  const isCategory = relation === '=' && !Number.isFinite(Number(values[0]));
  return isCategory ? capitalised(text) : `${label} ${RELATION_SIGNS[relation]} ${text}`;
}

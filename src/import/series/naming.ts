import { counted, quoted, shortlist } from '../../basics/words';
import { isFirmTable } from '../../dataset/dataset';
import type { TableReport } from '../report';
import type { Source } from '../source';
import type { Layout } from '../table/blocks';
import { firmInName } from '../vocabulary/roles';
import type { Candidate } from './candidates';
import { type Description, describe, shortId, standInName, termsAround, titleParts } from './describe';
import type { Hint } from './targets';

/** What the record tables say, which are read first. */
export interface Known {
  declared: ReadonlySet<string>;
  /** There is a `dataset` table, so the files follow Tailwatch's layout. */
  ownLayout: boolean;
}

/** Columns without headings are the listed firms in their order, if there are as many. Otherwise their place names them. */
export function nameByPosition(
  candidates: Candidate[],
  layout: Layout,
  source: Source,
  { declared }: Known,
  hint?: Hint,
): void {
  const firms = [...declared];
  const listed = firms.length === layout.bareColumns && (!hint || isFirmTable(hint.role));
  for (const { description, column, report } of candidates) {
    const id = listed ? firms[column.position] : report.heading;
    Object.assign(description, { id, written: id, aliases: [id] });
  }
  source.note(
    'assumed',
    listed
      ? `It has no headings, so its ${counted(firms.length, 'column')} were taken to be the listed firms in their order: ${shortlist(firms)}.`
      : 'It has no headings, so each series is named after its column (--firm renames it).',
  );
}

/** Gives a firm to the series whose headings name none. */
export function nameAll(
  candidates: Candidate[],
  layout: Layout,
  source: Source,
  report: TableReport,
  known: Known,
  hint?: Hint,
): void {
  const titled = describe(
    titleParts(layout.titles, { declared: known.declared, spreads: hint?.role === 'cds' }),
    known.declared,
  );
  const terms = hint?.role === 'cds' ? termsAround(source, layout.titles) : {};
  const issuers = new Set(candidates.map(({ description }) => description.id));
  const sheet = issuers.size === 1 ? firmInName(source.names.sheet ?? '') : undefined;
  const standIn = source.choice.firm ?? titled.written ?? standInName(source, layout.titles);
  const rename = (description: Description, written: string): void => {
    Object.assign(description, {
      id: shortId(written, known.declared),
      written,
      aliases: [written],
      scheme: undefined,
    });
  };
  for (const { description, choice } of candidates) {
    const byPlace =
      hint?.role === 'gdp'
        ? description.traits.country
        : hint?.role === 'fx'
          ? description.measure.currency
          : undefined;
    description.field ??= description.fieldName ? undefined : titled.field;
    description.measure = { ...titled.measure, ...description.measure };
    description.contract = { ...terms, ...titled.contract, ...description.contract };
    if (choice?.firm)
      Object.assign(description, { id: choice.firm, written: choice.firm, name: undefined, aliases: [] });
    else if (description.id === undefined && byPlace) rename(description, byPlace);
    else if (
      description.id === undefined ||
      (description.coded && (sheet || source.choice.firm) && issuers.size === 1)
    ) {
      rename(description, standIn);
      description.swap ||= titled.swap;
      report.firm = description.id;
    }
  }
  if (report.firm && !source.choice.firm && !titled.written && standIn !== source.names.sheet && hint?.role !== 'rates')
    source.note(
      'assumed',
      `No heading names a firm or index, so the figures were given to ${quoted(report.firm)} (--firm renames it).`,
    );
}

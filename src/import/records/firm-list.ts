import { defined, present } from '../../basics/collections';
import { quoted, shortlist } from '../../basics/words';
import { type Day, isoDay } from '../../dataset/calendar';
import type { Firm } from '../../dataset/dataset';
import { refuse } from '../../dataset/input-error';
import { SECTORS } from '../../dataset/sectors';
import { isErrorText, isMissing } from '../cells/missing';
import type { CellColumn } from '../cells/numbers';
import type { FirmField } from '../choices';
import { type Cell, cellText } from '../decode/grid';
import { checkLimit } from '../limits';
import { ON_REQUEST } from '../mapping/column-choices';
import { samplesOf } from '../mapping/samples';
import type { ColumnReport } from '../report';
import type { Source } from '../source';
import { countryCode } from '../vocabulary/countries';
import { sectorInHeading } from '../vocabulary/firm-headings';
import type { Work } from '../work';
import type { FirmColumn, FirmColumns } from './firm-columns';
import { currencyIn, optionalDays, yesOrNo } from './record-cells';

export interface ListedFirm {
  firm: Firm;
  /** Other codes and names by which tables may know it. */
  aliases: string[];
  source: Source;
  /** What a heading suggests, for want of a sector from anywhere else. */
  suggested?: { sector: string; heading: string };
}

const textOf = (cell: Cell): string | undefined =>
  /^(n\/a|-+)$/i.test(String(cell)) || isErrorText(String(cell)) ? undefined : cellText(cell);
const dayText = (day: Day | undefined): string | undefined => (day === undefined ? undefined : isoDay(day));

const SHOWN: Record<Exclude<FirmField, 'alias'>, (firm: Firm) => string | undefined> = {
  id: ({ id }) => id,
  name: ({ name }) => name,
  sector: ({ sector }) => sector,
  region: ({ region }) => region,
  country: ({ country }) => country && (countryCode(country) ?? country),
  currency: ({ currency }) => currency,
  gsifi: ({ gsifi }) => (gsifi === undefined ? undefined : gsifi ? 'yes' : 'no'),
  exit: ({ exit }) => dayText(exit),
  parent: ({ parent }) => parent,
  parent_from: ({ parentFrom }) => dayText(parentFrom),
  parent_to: ({ parentTo }) => dayText(parentTo),
};

function reportOf({ heading, field, skipped, cells }: FirmColumn, firms: Firm[]): ColumnReport {
  if (!field) {
    const leftOut = skipped ? ON_REQUEST : 'Its heading names no field of a firm (--column maps it).';
    return { heading, leftOut, samples: samplesOf(cells) };
  }
  const readAt = (at: number): string | undefined =>
    firms[at] && (field === 'alias' ? textOf(cells[at]) : SHOWN[field](firms[at]));
  return { heading, table: `firms.${field}`, samples: samplesOf(cells, readAt) };
}

/** One for each row. */
function firmsIn({ sheet, source }: Work, { body, columns }: FirmColumns): Firm[] {
  const find = (name: FirmField): FirmColumn | undefined => columns.find(({ field }) => field === name);
  const column = (name: FirmField): CellColumn => {
    const { cells = [], position = 0 } = find(name) ?? {};
    return { cells, placeOf: (at) => sheet.placeOf(body[at], position) };
  };
  if (!find('id') && !find('name')) {
    refuse({
      place: source.label,
      cause: 'A table of firms needs the headings id or name, or others that mean the same.',
      remedy: 'Say which column has the ids, or give the table another role (--column HEADING=firms.id).',
    });
  }
  const [ids, gsifi, currency] = ([find('id') ? 'id' : 'name', 'gsifi', 'currency'] as const).map(column);
  const [names, sectors, regions, countries, parents] = (
    ['name', 'sector', 'region', 'country', 'parent'] as const
  ).map((name) => column(name).cells.map(textOf));
  const [exits, froms, tos] = optionalDays((['exit', 'parent_from', 'parent_to'] as const).map(column), source);
  const seen = new Map<string, string>();
  return ids.cells.map((cell, at) => {
    const place = ids.placeOf(at);
    const id =
      cellText(cell) ?? refuse({ place, cause: 'This firm has no id.', remedy: 'Give it one, or remove its row.' });
    const standard = sectors[at]?.toLowerCase().replace(/[ _]/g, '-') ?? '';
    const firm = defined<Firm>({
      id,
      name: names[at] ?? id,
      sector: SECTORS.has(standard) ? standard : sectors[at],
      region: regions[at],
      country: countries[at],
      currency: currencyIn(currency.cells[at], currency.placeOf(at)),
      gsifi: yesOrNo(gsifi.cells[at], gsifi.placeOf(at)),
      exit: exits[at],
      parent: parents[at] === 'NA' && !ids.cells.includes('NA') ? undefined : parents[at],
      parentFrom: froms[at],
      parentTo: tos[at],
    });
    const content = JSON.stringify(firm);
    if ((seen.get(id) ?? content) !== content)
      refuse({
        place,
        cause: `Two different rows have the id ${quoted(id)}.`,
        remedy: 'Give each firm an id of its own.',
      });
    seen.set(id, content);
    return firm;
  });
}

function suggestionIn(columns: FirmColumn[]): ListedFirm['suggested'] {
  if (columns.some(({ field }) => field === 'sector')) return undefined;
  const naming = columns.filter(({ field }) => field === 'name' || field === 'id').map(({ heading }) => heading);
  return naming.flatMap((heading) => present([sectorInHeading(heading)]).map((sector) => ({ sector, heading })))[0];
}

/** Lists the columns first, so that a list that fails can be mapped anew. */
export function readFirmList(work: Work, list: FirmColumns): ListedFirm[] {
  const { source, report } = work;
  const { body, columns } = list;
  report.columns = columns.map((column) => reportOf(column, []));
  checkLimit('firms', body.length, source.label);
  const firms = firmsIn(work, list);
  report.columns = columns.map((column) => reportOf(column, firms));
  const ids = new Set(firms.map(({ id }) => id));
  const orphans = firms.filter(({ parent }) => parent !== undefined && !ids.has(parent));
  if (orphans.length > 0)
    source.note('unmatched', `The parents of ${shortlist(orphans.map(({ id }) => id))} are not among the firms.`);
  const unused = columns.filter(({ field, skipped }) => !field && !skipped).map(({ heading }) => quoted(heading));
  if (unused.length > 0)
    source.note('dropped', `Left out ${shortlist(unused, 40)}, for which a firm has no field (--column maps them).`);
  const suggested = suggestionIn(columns);
  const others = columns.filter(({ field }) => field === 'alias');
  return firms.map((firm, at) => ({
    firm,
    aliases: others.flatMap(({ cells }) => (isMissing(cells[at]) ? [] : String(cells[at]))),
    source,
    suggested,
  }));
}

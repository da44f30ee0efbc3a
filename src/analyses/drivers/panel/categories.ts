import { civilDate, isoDay } from '../../../dataset/calendar';
import type { Dataset, Firm } from '../../../dataset/dataset';
import { industryOf } from '../../../dataset/sectors';
import { textColumn } from '../data-table';
import type { Span } from './spans';
import { lacking, type Variable } from './variable';

const NON_LIFE = /non[- ]?life|property|casualty|\bp\s?[&/]\s?c\b|multi-?\s?line|mono-?line|reinsur|guarant|general/i;

/** An insurer that is only called an insurer is of neither line. */
function lineOf({ sector = '' }: Firm): string | undefined {
  if (industryOf(sector) !== 'insurance') return undefined;
  return NON_LIFE.test(sector) ? 'non-life' : /\blife\b/i.test(sector) ? 'life' : undefined;
}

const TRAITS: [name: string, label: string, definition: string, textOf: (firm: Firm) => string | undefined][] = [
  ['firm', 'Firm', 'The firm’s id.', ({ id }) => id],
  ['industry', 'Industry', 'Banking, insurance or other, by the sector.', ({ sector }) => sector && industryOf(sector)],
  ['sector', 'Sector', 'As in the list of firms.', ({ sector }) => sector],
  ['line', 'Line of insurance', 'Life, or non-life for every other kind of insurer.', lineOf],
  ['region', 'Region', 'As in the list of firms.', ({ region }) => region],
  ['country', 'Country', 'As in the list of firms.', ({ country }) => country],
];

const REMEDY = 'Enter it under Firms in the Data view, or add a "firms" table.';

export function firmVariables(dataset: Dataset): Variable[] {
  const { firms } = dataset;
  const traits = TRAITS.map(([name, label, definition, textOf]): Variable => {
    const { levels = [] } = textColumn(firms.map(textOf));
    const codes = new Map<string | undefined, number>(levels.map((text, code) => [text, code]));
    const what =
      name === 'line'
        ? 'sectors that tell life insurers from others'
        : `each firm’s ${name === 'industry' ? 'sector' : name}`;
    return {
      ...{ name, label, definition, levels, group: 'Firm' },
      lacks: levels.length > 0 ? undefined : lacking(dataset, label, what, REMEDY),
      values: (firm, { spans }) => new Float64Array(spans.length).fill(codes.get(textOf(firm)) ?? Number.NaN),
    };
  });
  const gsifi: Variable = {
    name: 'gsifi',
    label: 'G-SIFI status',
    group: 'Firm',
    definition: 'One for a firm marked as globally systemically important, in all periods, and zero for every other.',
    lacks: firms.some((firm) => firm.gsifi)
      ? undefined
      : lacking(dataset, 'G-SIFI status', 'firms marked as G-SIFIs', REMEDY),
    values: (firm, { spans }) => new Float64Array(spans.length).fill(Number(firm.gsifi === true)),
  };
  return [...traits, gsifi];
}

export function timeVariables(spans: Span[]): Variable[] {
  const [shared, positions] = [{ group: 'Time', common: true }, Float64Array.from(spans.keys())];
  const years = Float64Array.from(spans, ({ to }) => civilDate(to).year);
  return [
    {
      ...shared,
      name: 'date',
      label: 'Date',
      definition: 'The period’s last day.',
      levels: spans.map(({ to }) => isoDay(to)),
      values: () => positions,
    },
    {
      ...shared,
      name: 'period',
      label: 'Period',
      definition: 'The period’s name.',
      levels: spans.map(({ name }) => name),
      values: () => positions,
    },
    { ...shared, name: 'year', label: 'Year', definition: 'The year in which the period ends.', values: () => years },
  ];
}

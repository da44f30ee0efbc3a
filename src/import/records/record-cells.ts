import { quoted } from '../../basics/words';
import type { Day } from '../../dataset/calendar';
import { refuse } from '../../dataset/input-error';
import { isMissing } from '../cells/missing';
import type { CellColumn } from '../cells/numbers';
import type { Cell } from '../decode/grid';
import { datesOfAll } from '../series/figures';
import type { Source } from '../source';
import { currencyOf } from '../vocabulary/units';
import { glossary, keyOf } from '../vocabulary/words';

const ANSWERS = glossary([
  ['yes y true 1 x ja oui si wahr vrai', true],
  ['no n false 0 nein non falsch faux', false],
]);

export function optionalDays(columns: CellColumn[], source: Source): (Day | undefined)[][] {
  return datesOfAll(columns, source).map(({ days }, column) =>
    days.map((day, at) => {
      const { cells, placeOf } = columns[column];
      if (day !== undefined || isMissing(cells[at])) return day;
      return refuse({
        place: placeOf(at),
        cause: `${quoted(cells[at])} is not a date.`,
        remedy: 'Write it as 2020-12-31.',
      });
    }),
  );
}

export function yesOrNo(cell: Cell, place: string): boolean | undefined {
  const answer = ANSWERS.get(keyOf(String(cell ?? '')));
  if (answer !== undefined || isMissing(cell)) return answer;
  return refuse({
    place,
    cause: `${quoted(cell)} is neither yes nor no.`,
    remedy: 'Write yes or no, or leave it empty.',
  });
}

export function currencyIn(cell: Cell, place: string): string | undefined {
  if (isMissing(cell)) return undefined;
  const code = currencyOf(String(cell)) ?? /^[A-Z]{3}$/.exec(String(cell))?.[0];
  return (
    code ?? refuse({ place, cause: `${quoted(cell)} is not a currency.`, remedy: 'Write a code such as EUR or USD.' })
  );
}

import type { Note } from '../findings';
import { findLayout, type Layout } from '../table/blocks';
import type { Work } from '../work';
import { columnChoices, destinationsIn } from './column-choices';

/** The layout of a table by its own dates, with the user's word on which column has them. */
export function ownLayout({ sheet, source }: Work, note: Note = source.note): Layout | undefined {
  const own = destinationsIn(sheet, source.choice.columns ?? []);
  return findLayout(
    sheet,
    { shape: source.choice.shape, all: destinationsIn(sheet, columnChoices(source)), own },
    note,
  );
}

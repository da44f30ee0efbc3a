import { type ColumnChoice, firmFieldOf, type ImportChoices, type TableChoice } from '../import/choices';

/** A field set to undefined goes back to the reader's guess. */
export function withTableChoice(choices: ImportChoices, change: TableChoice): ImportChoices {
  const before = choices.tables?.find(({ id }) => id === change.id);
  const fields = Object.entries({ ...before, ...change }).filter(([, value]) => value !== undefined);
  const others = choices.tables?.filter((each) => each !== before) ?? [];
  return { ...choices, tables: fields.length > 1 ? [...others, Object.fromEntries(fields) as TableChoice] : others };
}

export function withoutTableChoice(choices: ImportChoices, id: string): ImportChoices {
  return { ...choices, tables: choices.tables?.filter((each) => each.id !== id) };
}

/** A table has one column of dates, one of firms, and one for each field of a firm. */
function isForOneColumn(table: ColumnChoice['table']): boolean {
  return table === 'date' || table === 'firm' || (firmFieldOf(table) !== undefined && table !== 'firms.alias');
}

export function withColumnChoice(choices: ImportChoices, id: string, change: ColumnChoice): ImportChoices {
  const columns = choices.tables?.find((each) => each.id === id)?.columns ?? [];
  const before = columns.find(({ column }) => column === change.column);
  const others = columns.filter(
    (each) => each !== before && !(each.table === change.table && isForOneColumn(change.table)),
  );
  return withTableChoice(choices, { id, columns: [...others, { ...before, ...change }] });
}

/** Gives the series of these names to one firm; with no `id`, leaves them to the reader again. */
export function withNames(choices: ImportChoices, names: string[], id: string | undefined): ImportChoices {
  const others = choices.firms?.filter(({ name }) => !names.includes(name)) ?? [];
  return { ...choices, firms: id === undefined ? others : [...others, ...names.map((name) => ({ name, id }))] };
}

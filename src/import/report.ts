import type { Day } from '../dataset/calendar';
import type { Dataset, FirmTableName } from '../dataset/dataset';
import type { Conflict } from '../dataset/series-part';
import type { DateOrder, DecimalMark, Destination, Role, Shape, Unit } from './choices';
import type { Finding, ImportProblem } from './findings';

/** One of a column's first values. */
export interface Sample {
  written: string;
  /** In the dataset's units, scale and currency; a date as 2020-12-31. Absent if it was not read. */
  read?: string | number;
}

/** A column; in a transposed table, a row. */
export interface ColumnReport {
  /** Unique in its table, and what a `ColumnChoice.column` names. */
  heading: string;
  /** Absent if the column was left out, or the reading did not get as far. */
  table?: Exclude<Destination, 'skip'>;
  /** The id of the firm, or the name of the index or variable. Absent if the column holds several, as in a long table. */
  firm?: string;
  /** In a long table: it says of what field, unit or contract each row is. */
  describes?: boolean;
  /** Why it was left out, as a sentence. */
  leftOut?: string;
  /** Absent in readings that were stored by earlier versions. */
  samples?: Sample[];
}

/** How one sheet or text file was read. A guess is absent where it does not apply; a `TableChoice` overrules it. */
export interface TableReport {
  /** The file's path, and `#sheet`. It does not depend on the other files unless two have the same name. */
  id: string;
  /** The `InputFile.name` that it came from. */
  file: string;
  sheet?: string;
  /** For people: "export.xlsx, sheet CDS". */
  label: string;
  /** Up to 8 rows of up to 10 cells as written, from the table's headings on. Rows are equally long. */
  preview: string[][];
  /** Why nothing was taken from it although nothing is wrong, as a sentence. */
  leftOut?: string;
  role?: Role;
  shape?: Shape;
  unit?: Unit;
  dates?: DateOrder;
  decimal?: DecimalMark;
  /** Of its amounts, before they were converted. */
  currency?: string;
  /** Present whenever the table holds amounts. */
  scale?: number;
  yearDay?: string;
  returns?: 'log' | 'simple';
  /** Present if the columns name no firm, and the file's, sheet's or title's name stands in. */
  firm?: string;
  /** It has figures but no dates of its own. */
  undated?: boolean;
  /** The id of the table whose dates it takes. */
  datesFrom?: string;
  /** It holds dates and nothing else. */
  onlyDates?: boolean;
  /** Its preview starts with values, as it has no headings. */
  unheaded?: boolean;
  span?: { from: Day; to: Day; count: number };
  columns: ColumnReport[];
  /** A sheet of unknown role beside readable ones has a question here and is `leftOut`, but holds nothing up. */
  problem?: ImportProblem;
}

export interface FirmMatch {
  id: string;
  name: string;
  tables: FirmTableName[];
  /** Every name under which the files have it. `{ name, id: name }` in `ImportChoices.firms` parts one from the rest. */
  names: string[];
}

export interface Matches {
  firms: FirmMatch[];
  /** Firms that look like one but were not joined. Each is the entry of `ImportChoices.firms` that would join them. */
  similar: { name: string; id: string }[];
}

/** A firm's spreads that are not plainly those of a senior five-year contract. */
export interface ContractDoubt {
  firm: string;
  /** In years. */
  tenor: number;
  senior: boolean;
  /** Whether its series joins quotes of different tenors or seniority. */
  mixed: boolean;
}

/** Plain data, so that it can leave a worker. */
export interface Interpretation {
  /** Made of the tables that could be read, even if `problems` lists others. Absent if there are none. */
  dataset?: Dataset;
  tables: TableReport[];
  /** What was assumed, changed, dropped or unmatched. Doubtful values are for the checks to find. */
  findings: Finding[];
  /** Dates for which the files give two values. Only the reader can see these. */
  conflicts: Conflict[];
  contracts: ContractDoubt[];
  /** Those of files, of tables and of the whole. */
  problems: ImportProblem[];
  matches: Matches;
}

export interface Imported extends Pick<Interpretation, 'findings' | 'conflicts' | 'contracts'> {
  dataset: Dataset;
}

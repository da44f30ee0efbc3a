import type { TableReport } from './report';
import type { Series } from './series/series';
import type { Source } from './source';
import type { Sheet } from './table/sheet';

/** One table, while it is being read. */
export interface Work {
  source: Source;
  sheet: Sheet;
  report: TableReport;
  series: Series[];
  /** It gave figures, records or dates. */
  used: boolean;
  /** Its problem stops nothing if other tables of its file or folder can be read. */
  dispensable?: boolean;
}

import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ReactElement, type ReactNode, useMemo, useRef, useState } from 'react';
import { writeNumber } from '../charts/format';

export interface Column<Row> {
  label: string;
  /** Stands in the heading in place of the label. */
  head?: ReactNode;
  /** What the column sorts by, and shows if it has no `cell`. NaN sorts last. */
  value?(row: Row): string | number;
  cell?(row: Row): ReactNode;
  number?: boolean;
  width?: number | string;
  /** Its text is cut short, rather than push other columns out of sight. */
  yields?: boolean;
}

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: Row[];
  /** Keeps a row's fields with it when the order changes. */
  keyOf?(row: Row): string;
  isSelected?(row: Row): boolean;
  /** The most that it takes before it scrolls. */
  height?: number;
  rowHeight?: number;
  empty?: string;
}

const collator = new Intl.Collator('en', { numeric: true });

function sorted<Row>(rows: Row[], value: Column<Row>['value'], direction: number): Row[] {
  if (!value) return rows;
  const absent = (each: string | number): number => Number(each === '' || Number.isNaN(each));
  return rows.toSorted((first, second) => {
    const [a, b] = [value(first), value(second)];
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
    return absent(a) - absent(b) || direction * order || 0;
  });
}

/** Sortable, and with only the rows in sight on the page, so that thousands stay smooth. */
export function Table<Row>(props: TableProps<Row>): ReactElement {
  const { label, columns, rows, keyOf, isSelected, height = 420, rowHeight = 30, empty = 'Nothing to show.' } = props;
  const [sort, setSort] = useState<{ by: string; direction: number }>();
  const sortValue = columns.find((column) => column.label === sort?.by)?.value;
  const shown = useMemo(() => sorted(rows, sortValue, sort?.direction ?? 1), [rows, sortValue, sort]);
  const scroller = useRef<HTMLElement>(null);
  const virtualizer = useVirtualizer({
    count: shown.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    initialRect: { width: 0, height },
    overscan: 10,
    useFlushSync: false,
  });
  const items = virtualizer.getVirtualItems();
  const spacer = (pixels: number): ReactNode =>
    pixels > 0 && (
      <tbody className="spacer" aria-hidden>
        <tr>
          <td colSpan={columns.length} style={{ height: pixels }} />
        </tr>
      </tbody>
    );

  function heading({ label: text, head, value, number, width }: Column<Row>, at: number): ReactElement {
    const direction = sort?.by === text ? sort.direction : undefined;
    const order = direction === undefined ? undefined : direction > 0 ? 'ascending' : 'descending';
    return (
      <th key={at} scope="col" className={number ? 'number' : undefined} style={{ width }} aria-sort={order}>
        {value ? (
          <button
            type="button"
            onClick={() => setSort({ by: text, direction: direction ? -direction : number ? -1 : 1 })}
          >
            {text}
            {order && (order === 'ascending' ? <ArrowUp /> : <ArrowDown />)}
          </button>
        ) : (
          <span>{head ?? text}</span>
        )}
      </th>
    );
  }

  const table = (
    <section
      className="table-scroll fading"
      ref={scroller}
      style={{ maxHeight: height }}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
      tabIndex={0}
      aria-label={label}
    >
      <table className="table" aria-label={label} aria-rowcount={shown.length + 1}>
        <thead>
          <tr aria-rowindex={1}>{columns.map(heading)}</tr>
        </thead>
        {spacer(items[0]?.start ?? 0)}
        <tbody>
          {items.map(({ index }) => {
            const row = shown[index];
            return (
              <tr
                key={keyOf?.(row) ?? index}
                aria-rowindex={index + 2}
                style={{ height: rowHeight }}
                className={isSelected?.(row) ? 'selected' : undefined}
              >
                {columns.map(({ cell, value, number, yields }, at) => (
                  <td key={at} className={number ? 'number' : yields ? 'yields' : undefined}>
                    {(cell ?? value)?.(row)}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
        {spacer(virtualizer.getTotalSize() - (items.at(-1)?.end ?? 0))}
      </table>
      {shown.length === 0 && <p className="muted empty-table">{empty}</p>}
    </section>
  );
  return (
    <div>
      {table}
      {shown.length * rowHeight > height && <p className="muted small row-count">{writeNumber(shown.length)} rows</p>}
    </div>
  );
}

import type { ReactNode } from 'react';
import type { LegendItem } from '../charts/figure';
import { Swatch } from './controls';

export function Legend({ items, label }: { items: LegendItem[] | undefined; label: string }): ReactNode {
  if (!items?.length) return null;
  return (
    <ul className="legend" aria-label={label}>
      {items.map(({ label: text, color, letter, detail }) => (
        <li key={`${text} ${color} ${letter}`}>
          {letter ? <b>{letter}</b> : <Swatch color={color} />}
          <span className="clipped">{text}</span>
          {detail && <b>{detail}</b>}
        </li>
      ))}
    </ul>
  );
}

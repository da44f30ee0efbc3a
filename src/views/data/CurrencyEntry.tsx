import type { ReactElement } from 'react';
import { Entry } from '../../ui/Entry';

interface Props {
  label: string;
  value: string | undefined;
  onChange(code: string | undefined): void;
}

export function CurrencyEntry({ label, value = '', onChange }: Props): ReactElement {
  function commit(text: string): string | undefined {
    const code = text.trim().toUpperCase();
    if (code && !/^[A-Z]{3}$/.test(code)) return `“${text}” is no currency code. Write three letters, such as EUR.`;
    onChange(code || undefined);
    return undefined;
  }
  return (
    <span className="labelled">
      <span aria-hidden>Currency</span>
      <Entry aria-label={label} className="currency" placeholder="Not given" value={value} onCommit={commit} />
    </span>
  );
}

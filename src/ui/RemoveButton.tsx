import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { PressEvent } from 'react-aria-components';
import { IconButton } from './controls';

/** Removes an item of the `data-items` list around it. The keyboard then goes on at the field that adds one. */
export function RemoveButton({ label, onRemove }: { label: string; onRemove(): void }): ReactElement {
  function remove({ pointerType, target }: PressEvent): void {
    const list = target.closest('[data-items]');
    onRemove();
    if (pointerType === 'keyboard' || pointerType === 'virtual')
      requestAnimationFrame(() => list?.querySelector<HTMLElement>('[role=combobox]')?.focus());
  }
  return <IconButton icon={X} label={`Remove ${label}`} onPress={remove} />;
}

import '@fontsource-variable/inter/wght.css';
import '../../ui/tokens.css';
import '../../ui/controls.css';
import '../../ui/narrow.css';
import '../../ui/overlays.css';
import '../../ui/figures.css';
import '../../ui/table.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { inTurn } from '../../ui/in-turn';
import { Shell } from './Shell';
import { warmUp } from './warm-up';

/** Browsers leave a control where it is if any of it shows, such as its edge in a table that scrolls sideways. */
function revealFocus({ target }: FocusEvent): void {
  if (target instanceof HTMLElement && target.matches(':is(a, button):focus-visible'))
    target.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

export function mount(): void {
  document.getElementById('root')?.addEventListener('focusin', revealFocus);
  createRoot(document.getElementById('root') as HTMLElement).render(
    <StrictMode>
      <Shell />
    </StrictMode>,
  );
  inTurn(warmUp);
}

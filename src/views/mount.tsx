import '@fontsource-variable/inter/wght.css';
import '../ui/tokens.css';
import '../ui/controls.css';
import '../ui/overlays.css';
import '../ui/figures.css';
import '../ui/table.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { inTurn } from '../ui/in-turn';
import { Shell } from './shell/Shell';
import { warmUp } from './warm-up';

export function mount(): void {
  createRoot(document.getElementById('root') as HTMLElement).render(
    <StrictMode>
      <Shell />
    </StrictMode>,
  );
  inTurn(warmUp);
}

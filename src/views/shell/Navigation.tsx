import { Lock, Monitor, Moon, Sun } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { APPEARANCES, chooseAppearance, useAppearance } from '../../state/appearance';
import { useBriefing } from '../../state/briefings';
import { IconButton } from '../../ui/controls';
import { useChosenInSight } from '../../ui/use-chosen-in-sight';
import { ViewLink } from '../parts/ViewLink';
import { ALL_VIEWS } from './all-views';
import type { View } from './views';

/** As the page names it, since the one file carries it inline. */
const ICON = document.querySelector<HTMLLinkElement>('link[rel=icon]')?.href;
const GROUPS = [...new Set(ALL_VIEWS.map(({ group }) => group))];
const APPEARANCE_BUTTONS = {
  system: { icon: Monitor, label: 'Colours of the system' },
  light: { icon: Sun, label: 'Light colours' },
  dark: { icon: Moon, label: 'Dark colours' },
};

function AppearanceSwitch(): ReactElement {
  const chosen = useAppearance((state) => state.chosen);
  return (
    <div className="appearance">
      {APPEARANCES.map((each) => (
        <IconButton
          key={each}
          {...APPEARANCE_BUTTONS[each]}
          aria-pressed={each === chosen}
          onPress={() => chooseAppearance(each)}
        />
      ))}
    </div>
  );
}

function PageCount(): ReactNode {
  const count = useBriefing()?.pages.length ?? 0;
  return (
    <span className="push" role="status">
      {count > 0 && (
        <span className="badge">
          {count}
          <span className="unseen"> {count === 1 ? 'page' : 'pages'} in the briefing</span>
        </span>
      )}
    </span>
  );
}

export function Navigation({ current }: { current: View }): ReactElement {
  const row = useChosenInSight(current, '[aria-current]');
  return (
    <nav className="sidebar" aria-label="Views">
      <button type="button" className="button skip" onClick={() => document.getElementById('content')?.focus()}>
        Skip to content
      </button>
      <p className="brand">
        <img src={ICON} alt="" width={22} height={22} />
        Tailwatch
      </p>
      <div className="view-groups fading" ref={row}>
        {GROUPS.map((group) => (
          <div key={group}>
            <p className="muted small">{group}</p>
            {ALL_VIEWS.filter((view) => view.group === group).map(({ id, label, icon: Icon }) => (
              <ViewLink key={id} to={{ view: id }} aria-current={id === current.id ? 'page' : undefined}>
                <Icon />
                {label}
                {id === 'briefing' && <PageCount />}
              </ViewLink>
            ))}
          </div>
        ))}
      </div>
      <p className="privacy muted small">
        <Lock />
        Your data stays on this computer.
      </p>
      <AppearanceSwitch />
    </nav>
  );
}

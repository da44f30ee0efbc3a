import { Pin as PinIcon } from 'lucide-react';
import { createContext, type ReactElement, useContext } from 'react';
import type { Day } from '../dataset/calendar';
import type { Pin } from '../project/briefing';
import { newId } from '../project/project';
import { anchorOf, changePages, pinnedPage, useBriefing } from '../state/briefings';
import { go, usePlace } from '../state/navigation';
import type { Place } from '../state/url-codec';
import { IconButton } from './controls';

/** The last date that the view shows. */
export const LastDate = createContext<Day | undefined>(undefined);

interface Props {
  pin: Pin;
  /** The firms that the figure shows, where the view has chosen them itself. */
  firms?: string[];
  isDisabled: boolean;
}

export function PinButton({ pin, firms, isDisabled }: Props): ReactElement {
  const briefing = useBriefing();
  const last = useContext(LastDate);
  const anchorAt = (place: Place): ReturnType<typeof anchorOf> => anchorOf(firms ? { ...place, firms } : place, last);
  const pinned = usePlace((place) => pinnedPage(briefing, pin, () => anchorAt(place).address));
  // One that carries the user's words is not taken out in passing.
  const kept = pinned && (pinned.title ?? pinned.notes ?? pinned.wording) !== undefined;
  function toggle(): void {
    if (kept) return void go({ view: 'briefing', options: { ...usePlace.getState().options, page: pinned.id } });
    const page = { id: newId(), shows: pin, ...anchorAt(usePlace.getState()) };
    changePages((pages) => (pinned ? pages.filter((each) => each !== pinned) : [...pages, page]));
  }
  return (
    <IconButton
      icon={PinIcon}
      look="quiet pin"
      label={kept ? `Show ${pin.label} in the briefing` : `Pin ${pin.label} to the briefing`}
      aria-pressed={pinned !== undefined}
      isDisabled={isDisabled}
      onPress={toggle}
    />
  );
}

import type { AnchorHTMLAttributes, ReactElement } from 'react';
import { go, usePlace } from '../../state/navigation';
import { encodePlace, type Place } from '../../state/url-codec';

interface Props extends AnchorHTMLAttributes<HTMLAnchorElement> {
  /** Its options lie over the present ones, unless it is `exact`. */
  to: Partial<Place>;
  exact?: boolean;
}

/** A real link, so that it also opens in a new tab. */
export function ViewLink({ to, exact, ...props }: Props): ReactElement {
  const place = usePlace();
  const target = { ...place, ...to, options: { ...(!exact && place.options), ...to.options } };
  return (
    <a
      {...props}
      href={encodePlace(target)}
      onClick={(event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        go(target);
      }}
    />
  );
}

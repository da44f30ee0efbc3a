import { create } from 'zustand';
import type { Analysis } from '../analyses/analysis';
import { withDefaults } from '../analyses/settings';
import { dismissAddressNotices, notify } from './notices';
import { orScene } from './scene';
import { decodePlace, encodePlace, HOME, type Place } from './url-codec';

export const usePlace = orScene(
  create<Place>(() => HOME),
  ({ place }) => place,
);

/** Browsers refuse to rewrite the address many times a second, as playback or a slider would. */
const REWRITE_MS = 150;
let rewrite: ReturnType<typeof setTimeout> | undefined;

function writeAddress(): void {
  clearTimeout(rewrite);
  rewrite = undefined;
  history.replaceState(null, '', encodePlace(usePlace.getState()));
}

/** `replace` is for small steps that Back should not retrace. */
export function go(change: Partial<Place>, entry: 'push' | 'replace' = 'push'): void {
  const before = usePlace.getState();
  const address = encodePlace({ ...before, ...change });
  if (entry === 'push' && address !== encodePlace(before)) {
    if (rewrite !== undefined) writeAddress();
    dismissAddressNotices();
    history.pushState(null, '', address);
  }
  usePlace.setState(change);
  if (entry === 'push' || rewrite !== undefined) return;
  writeAddress();
  rewrite = setTimeout(writeAddress, REWRITE_MS);
}

export function placeAt(address: string): Place {
  const { place, complaints } = decodePlace(address);
  for (const complaint of complaints) notify(`Part of the address was ignored. ${complaint}`, 'address');
  return place;
}

export function followAddress(): void {
  addEventListener('popstate', () => {
    clearTimeout(rewrite);
    rewrite = undefined;
    dismissAddressNotices();
    usePlace.setState(placeAt(location.hash), true);
  });
}

export function setOption(key: string, value: string | undefined, entry?: 'push' | 'replace'): void {
  const { [key]: _, ...others } = usePlace.getState().options;
  go({ options: value === undefined ? others : { ...others, [key]: value } }, entry);
}

/** A view's choice among `values`, the first of which is the default. */
export function useOption<Value extends string>(
  key: string,
  values: readonly Value[],
): [Value, (value: Value) => void] {
  const written = usePlace(({ options }) => options[key]);
  return [
    values.find((value) => value === written) ?? values[0],
    (value) => setOption(key, value === values[0] ? undefined : value),
  ];
}

/** A search field's text. It is in the address, so that a figure is pinned as it is seen. */
export function useQuery(key: string): [string, (text: string) => void] {
  return [usePlace(({ options }) => options[key] ?? ''), (text) => setOption(key, text || undefined, 'replace')];
}

export function setSetting(analysis: Analysis, key: string, value: unknown, entry?: 'push' | 'replace'): void {
  const { settings } = usePlace.getState();
  const { [key]: _, ...others } = settings[analysis.id] ?? {};
  const changed = value === withDefaults(analysis, {})[key] ? others : { ...others, [key]: value };
  go({ settings: { ...settings, [analysis.id]: changed } }, entry);
}

/** As many as there are colours to tell apart. */
export const MOST_SELECTED = 8;

export function toggleFirm(id: string): void {
  const { firms } = usePlace.getState();
  if (firms.includes(id)) go({ firms: firms.filter((firm) => firm !== id) });
  else if (firms.length < MOST_SELECTED) go({ firms: [...firms, id] });
  else notify(`Up to ${MOST_SELECTED} firms can be selected. Remove one to select another.`, 'info');
}

/** As `useOption`, for values with their labels. */
export function useChoice<Value extends string>(
  key: string,
  options: readonly (readonly [Value, string])[],
): [Value, (value: Value) => void] {
  return useOption(
    key,
    options.map(([value]) => value),
  );
}

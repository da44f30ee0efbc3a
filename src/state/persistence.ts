import { create } from 'zustand';

/** Whether the browser has agreed not to clear the store when it runs short of space. */
export const usePersistence = create<{ isGranted: boolean }>(() => ({ isGranted: false }));

let asked = false;

/** Firefox puts the question to the user, so it is asked once a tab, and only when there is work to keep. */
export function askForPersistence(): void {
  if (asked) return;
  asked = true;
  // A page over plain HTTP has no `storage`.
  navigator.storage?.persist?.().then(
    (isGranted) => usePersistence.setState({ isGranted }),
    () => undefined,
  );
}

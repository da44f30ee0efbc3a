/** Web storage that may be switched off or full. Nothing kept here is the only copy of a user's work. */
function storageOf(name: 'localStorage' | 'sessionStorage'): {
  get(key: string): string | undefined;
  set(key: string, value: string | undefined): void;
} {
  const attempt = <Result>(use: (storage: Storage) => Result): Result | undefined => {
    try {
      return use(globalThis[name]);
    } catch {
      return undefined;
    }
  };
  return {
    get: (key) => attempt((storage) => storage.getItem(`tailwatch.${key}`)) ?? undefined,
    set: (key, value) =>
      attempt((storage) =>
        value === undefined ? storage.removeItem(`tailwatch.${key}`) : storage.setItem(`tailwatch.${key}`, value),
      ),
  };
}

export const browserMemory = storageOf('localStorage');
export const tabMemory = storageOf('sessionStorage');

/** Undefined for text that is absent or damaged. */
export function parsed<Value>(text: string | undefined): Value | undefined {
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Gives an object a property whose value is made when it is first read. From then on, or once set, it is a plain one. */
export function defineLazily<Holder extends object, Key extends keyof Holder>(
  holder: Holder,
  key: Key,
  make: () => Holder[Key],
): void {
  const shown = { enumerable: true, configurable: true };
  const set = (value: Holder[Key]): Holder[Key] => {
    Object.defineProperty(holder, key, { ...shown, value, writable: true });
    return value;
  };
  Object.defineProperty(holder, key, { ...shown, get: () => set(make()), set });
}

export function isStillLazy<Holder extends object>(holder: Holder, key: keyof Holder): boolean {
  return Object.getOwnPropertyDescriptor(holder, key)?.get !== undefined;
}

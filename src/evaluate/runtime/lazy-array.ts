/**
 * Makes an array whose elements are filled in when they are first looked at. A missing element is looked
 * up on the array's prototype, so only that first look is slow.
 */
export function lazyArray(length: number, fillIn: (index: number) => void): unknown[] {
  const array: unknown[] = [];
  // Setting the length would allocate all of it.
  array[length - 1] = undefined;
  delete array[length - 1];
  const fills = (key: string | symbol): boolean => {
    const index = typeof key === 'string' ? Number(key) : NaN;
    if (!(index < length)) return false;
    fillIn(index);
    return true;
  };
  const prototype = new Proxy(Array.prototype, {
    has: (target, key) => fills(key) || key in target,
    get: (target, key, receiver) => Reflect.get(fills(key) ? array : target, key, receiver),
  });
  return Object.setPrototypeOf(array, prototype);
}

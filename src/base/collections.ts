/** Adds an item to a set, and tells whether it was new to the set. */
export function addIfNew<Item>(set: Set<Item>, item: Item): boolean {
  const { size } = set;
  return set.add(item).size > size;
}

/** Appends an item to the list that a map has under a key, and starts that list if there is none. */
export function appendTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Gives what a map has under a key. If it has nothing, `make` is called and the result is kept. */
export function getOrMake<Key, Item>(
  map: Pick<Map<Key, Item>, 'get'> & { set(key: Key, item: Item): unknown },
  key: Key,
  make: () => Item,
): Item {
  let item = map.get(key);
  if (item === undefined) map.set(key, (item = make()));
  return item;
}

/** Adds `value` to the list under `key`, which is made if there is none. */
export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [value]);
  else list.push(value);
}

/** The value under `key`, which is made and kept if there is none. */
export function remembered<Key, Value>(values: Map<Key, Value>, key: Key, make: (key: Key) => Value): Value {
  let value = values.get(key);
  if (value === undefined) values.set(key, (value = make(key)));
  return value;
}

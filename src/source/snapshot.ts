// Takes back all changes to a graph of objects. It knows no class, so a new field needs no care here. What it cannot
// see is what a closure or a WeakMap holds.

type Fields = Record<string, unknown>;

/** Notes the state of all that `root` leads to, but for what `isConstant`. The result puts that state back, any number of times. */
export function snapshotOf(root: object, isConstant: (value: object) => boolean): () => void {
  const reached = new Set<object>([root]);
  const restorers: (() => void)[] = [];
  const reach = (value: unknown): void => {
    if (typeof value === "object" && value !== null && !isConstant(value)) reached.add(value);
  };
  for (const value of reached) restorers.push(restorerOf(value, reach));
  return () => restorers.forEach((restore) => restore());
}

function restorerOf(value: object, reach: (value: unknown) => void): () => void {
  if (Array.isArray(value)) return ofArray(value, reach);
  if (value instanceof Map) return ofMap(value, reach);
  if (value instanceof Set) return ofSet(value, reach);
  return ofFields(value as Fields, reach);
}

function ofArray(array: unknown[], reach: (value: unknown) => void): () => void {
  const items = array.slice();
  items.forEach(reach);
  return () => {
    if (array.length === items.length && items.every((item, at) => array[at] === item)) return;
    array.length = 0;
    for (const item of items) array.push(item);
  };
}

function ofMap(map: Map<unknown, unknown>, reach: (value: unknown) => void): () => void {
  const [keys, values] = [[...map.keys()], [...map.values()]];
  keys.forEach(reach);
  values.forEach(reach);
  return () => {
    let [at, isSame] = [0, map.size === keys.length];
    if (isSame) map.forEach((value, key) => (isSame &&= key === keys[at] && value === values[at++]));
    if (isSame) return;
    map.clear();
    keys.forEach((key, index) => map.set(key, values[index]));
  };
}

function ofSet(set: Set<unknown>, reach: (value: unknown) => void): () => void {
  const items = [...set];
  items.forEach(reach);
  return () => {
    set.clear();
    for (const item of items) set.add(item);
  };
}

function ofFields(object: Fields, reach: (value: unknown) => void): () => void {
  const names = Object.getOwnPropertyNames(object);
  const values = names.map((name) => object[name]);
  values.forEach(reach);
  const isSame = (): boolean => {
    let at = 0;
    for (const name in object) if (name !== names[at] || object[name] !== values[at++]) return false;
    return at === names.length;
  };
  return () => {
    if (isSame()) return;
    for (const name in object) if (!names.includes(name)) delete object[name];
    names.forEach((name, at) => {
      if (object[name] !== values[at]) object[name] = values[at];
    });
  };
}

// Takes back all changes to a graph of objects. It knows no class, so a new field needs no care here. What it cannot
// see is what a closure or a WeakMap holds.

type Fields = Record<string, unknown>;

/** Notes the state of all that `root` leads to, but for what `isConstant`. The result puts that state back, any number of times. */
export function snapshotOf(root: object, isConstant: (value: object) => boolean): () => void {
  const reached = new Set<object>([root]);
  const reach = (value: unknown): void => {
    if (typeof value === "object" && value !== null && !isConstant(value)) reached.add(value);
  };
  const [arrays, objects] = [new Arrays(), new Objects()];
  const restorers = [() => arrays.restore(), () => objects.restore()];
  for (const value of reached) {
    if (Array.isArray(value)) arrays.note(value, reach);
    else if (value instanceof Map) restorers.push(ofMap(value, reach));
    else if (value instanceof Set) restorers.push(ofSet(value, reach));
    else objects.note(value as Fields, reach);
  }
  return () => restorers.forEach((restore) => restore());
}

/** There are tens of thousands, mostly of one item, so all their items share a list. */
class Arrays {
  private readonly arrays: unknown[][] = [];
  private readonly ends: number[] = [];
  private readonly items: unknown[] = [];

  note(array: unknown[], reach: (value: unknown) => void): void {
    for (const item of array) this.items.push(item);
    array.forEach(reach);
    this.arrays.push(array);
    this.ends.push(this.items.length);
  }

  restore(): void {
    const { arrays, ends, items } = this;
    let at = 0;
    arrays.forEach((array, index) => {
      const length = (ends[index] as number) - at;
      if (array.length !== length) array.length = length;
      for (let place = 0; place < length; place++, at++) if (array[place] !== items[at]) array[place] = items[at];
    });
  }
}

/** The same for the fields of objects. */
class Objects {
  private readonly objects: Fields[] = [];
  private readonly ends: number[] = [];
  private readonly names: string[] = [];
  private readonly values: unknown[] = [];

  note(object: Fields, reach: (value: unknown) => void): void {
    for (const name of Object.getOwnPropertyNames(object)) {
      this.names.push(name);
      this.values.push(object[name]);
      reach(object[name]);
    }
    this.objects.push(object);
    this.ends.push(this.names.length);
  }

  restore(): void {
    let start = 0;
    this.objects.forEach((object, index) => {
      const end = this.ends[index] as number;
      if (!this.isSame(object, start, end)) this.putBack(object, start, end);
      start = end;
    });
  }

  /** False too for an object with a hidden field, which the loop does not meet. */
  private isSame(object: Fields, start: number, end: number): boolean {
    let at = start;
    for (const name in object) if (name !== this.names[at] || object[name] !== this.values[at++]) return false;
    return at === end;
  }

  private putBack(object: Fields, start: number, end: number): void {
    const names = this.names.slice(start, end);
    for (const name in object) if (!names.includes(name)) delete object[name];
    names.forEach((name, at) => {
      if (object[name] !== this.values[start + at]) object[name] = this.values[start + at];
    });
  }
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

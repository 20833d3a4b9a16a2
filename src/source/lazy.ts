/** A value that is made when it is first asked for. V8 parses a pattern as soon as it is made, and one with `\p` takes it long. */
export function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

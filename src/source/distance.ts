/** How many letters must be added, removed or replaced to turn one text into the other. */
export function distance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, column) => column);
  for (let line = 0; line < from.length; line++) {
    const above = row;
    let left = line + 1;
    const rest = above.slice(1).map((up, column) => {
      const replaced = (above[column] as number) + Number(from[line] !== to[column]);
      return (left = Math.min(up + 1, left + 1, replaced));
    });
    row = [line + 1, ...rest];
  }
  return row[to.length] as number;
}

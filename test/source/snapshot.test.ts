import { expect, it } from "vitest";
import { snapshotOf } from "../../src/source/snapshot.js";

it("takes back changes to lists, maps, sets and fields, hidden ones too, again and again", () => {
  const make = () => ({ list: [1, [2]], map: new Map([["a", { n: 1 }]]), set: new Set([1]), gone: 1, fixed: { n: 1 } });
  const root = Object.defineProperty(make(), "hidden", { value: [1], writable: true });
  const restore = snapshotOf(root, (value) => value === root.fixed);
  for (const round of [2, 3]) {
    root.list.pop().push(3);
    root.map.get("a").n = 5;
    root.map.set("b", root);
    root.set.delete(1);
    root.hidden = root.added = 1;
    delete root.gone;
    root.fixed.n = round;
    restore();
    expect([root, root.hidden]).toEqual([{ ...make(), fixed: { n: round } }, [1]]);
  }
});

import { expect, test } from "vitest";
import { Finder } from "../../src/site/browser/finder.js";

const ROWS = [
  ["*", "geo", "Operator", "Scales a vector."],
  ["[]", "geo.Vec", "Operator", ""],
  ["Vec", "geo", "Type", "A point to plot."],
  ["Vec", "geo.Vec", "Constructor", ""],
  ["Cast", "geo.Vec", "Operator", ""],
  ["Plot", "geo.Canvas", "Sub", "It's one dot."],
  ["Plot", "geo.Chart", "Sub", ""],
  ["Replot", "", "Sub", ""],
  ["PlotAll", "", "Sub", ""],
].map(([name, scope, kind, brief]) => [name, scope, kind, "", brief, "a.html", 0]);

const finder = new Finder(ROWS);
const found = (query: string): string[] => finder.find(query).rows.map(([name, scope]) => `${scope}.${name}`);

test.each([
  ["PLOT", ["geo.Canvas.Plot", "geo.Chart.Plot", ".PlotAll", ".Replot", "geo.Vec"]],
  ["Chart.Plot", ["geo.Chart.Plot"]],
  ["chart::plot()", ["geo.Chart.Plot"]],
  ["plot canv", ["geo.Canvas.Plot"]],
  ["geo.vec", ["geo.Vec", "geo.Vec.Vec", "geo.Vec.[]", "geo.Vec.Cast", "geo.*"]],
  ["constructor vec", ["geo.Vec.Vec"]],
  ["Operator Vec.Cast", ["geo.Vec.Cast"]],
  ["operator*", ["geo.*"]],
  ["[]", ["geo.Vec.[]"]],
  ["it's", ["geo.Canvas.Plot"]],
  ...["", " . ", '"', "\\", "(?", "$&"].map((query) => [query, []]),
])("%j finds %j", (query, names) => {
  expect(found(query)).toEqual(names);
});

test("a slip of the finger gives names that are alike, and says so", () => {
  expect(finder.find("repolt")).toMatchObject({ rows: [ROWS[7]], isGuess: true });
  expect(finder.find("replot")).toMatchObject({ rows: [ROWS[7]], isGuess: false });
});

test("an exact name comes first among more results than are shown", () => {
  const many = Array.from({ length: 500 }, (_, index) => [`Draw${index}`, "", "Sub", "", "", "a.html", 0]);
  const { rows, count } = new Finder([...many, ["Draw", "", "Sub", "", "", "b.html", 0]]).find("draw");
  expect([rows[0][0], rows.length, count]).toEqual(["Draw", 50, 501]);
});

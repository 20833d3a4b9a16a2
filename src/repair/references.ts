/**
 * Takes the links that show `name` out of one "References" or "Referenced by" sentence, in any language.
 * `parts` alternates between text and links. The result is empty when no link is left.
 */
export function withoutLinksTo(name: string, parts: readonly string[], textOf: (link: string) => string): string {
  const links = parts.filter((_, index) => index % 2 === 1);
  const kept = links.filter((link) => textOf(link).trim() !== name);
  if (kept.length === links.length) return parts.join("");
  // The last joint is the one with "and", so the first ones go.
  const [opening = "", ...joints] = parts.filter((_, index) => index % 2 === 0);
  return kept.length === 0
    ? ""
    : opening + kept.map((link, index) => link + joints[joints.length - kept.length + index]).join("");
}

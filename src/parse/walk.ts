import type { Declaration, Enum, Member, Namespace, Structure } from "./model.js";

export type Container = Structure | Enum | Namespace;

export function isDeclaration(member: Member): member is Declaration {
  return member.kind !== "include" && member.kind !== "using" && member.kind !== "code";
}

export function isContainer(member: Member): member is Container {
  return member.kind === "structure" || member.kind === "enum" || member.kind === "namespace";
}

/** Visits every declaration in source order, a container before its members. `parents` is outermost first. */
export function forEachDeclaration(
  members: readonly Member[],
  visit: (declaration: Declaration, parents: readonly Container[]) => void,
  parents: readonly Container[] = [],
): void {
  for (const member of members) {
    if (!isDeclaration(member)) continue;
    visit(member, parents);
    if (isContainer(member)) forEachDeclaration(member.members, visit, [...parents, member]);
  }
}

/** Does nothing, and goes when its last caller has dropped it. */
export function tuneForBuild(): void {}

export function runQuickly(): boolean {
  return false;
}

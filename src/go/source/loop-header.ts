/** A breakpoint is on the first instruction of its line, and a loop's later iterations start elsewhere. */
export const LOOP_HEADER_NOTE =
  "A loop's header stops only when the loop is entered. For each iteration, use the first line of its body.";

export function isLoopHeader(line: string | undefined): boolean {
  return /^\s*(\w+:\s*)?for\b/.test(line ?? '');
}

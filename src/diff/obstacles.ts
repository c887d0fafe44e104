/** The reasons why a part is not compared, with the text that is shown after its path. */
export const OBSTACLES = {
  unread: 'not compared in full',
  redacted: 'not compared: redacted',
  unsafe: 'not compared: what an unsafe pointer points at',
  captures: 'not compared: what the function has captured',
  summary: "not compared beyond the debugger's summary",
  bookkeeping: "not compared: a library's bookkeeping, here and elsewhere",
} as const;

export type Obstacle = keyof typeof OBSTACLES;

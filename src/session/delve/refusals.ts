// This module knows Delve's error messages. A message may quote the user's names and text, so each
// pattern here is tied to the start or the end of a message, where only Delve's own words stand.

/** Returns a message's cause, without Delve's preamble and without the stack of a panic in Delve. */
export function causeOf(message: string): string {
  return message
    .replace(/^Unable to evaluate expression:? ?/, '')
    .replace(/\ngoroutine \d+ \[running\]:\n.*/s, '');
}

/** These reword Delve's puzzling messages. Some arise because it gets the text in parentheses. */
const REWORDINGS: [RegExp, string][] = [
  [/^(\d+:\d+: expected .*, found )'\)'( \(and \d+ more errors\))?$/, '$1the end'],
  [/^\d+:\d+: expected '\)', found/, 'unexpected'],
  [/^\d+:\d+: /, ''],
  [/^no type entry found.*/s, 'there is no such type. A type needs its package, as in main.T'],
  [
    /^(could not evaluate function or type .*: )?function calls not allowed without using 'call'$/s,
    'the debugger makes no call here. In a conversion, a type needs its package, as in main.T(x)',
  ],
];

/** Says why Delve refused an expression. */
export function expressionRefusal(message: string): string {
  if (isOptimisedAway(causeOf(message))) return 'it is optimised away here';
  return REWORDINGS.reduce(
    (text, [pattern, words]) => text.replace(pattern, words),
    causeOf(message),
  );
}

export const KEY_NOT_FOUND = 'key not found';
export const CORE_CANNOT_RUN = 'a core dump cannot run';
export const TOP_FRAME_ONLY = 'calls work only in the top frame';

const OBSTACLES: [RegExp, string][] = [
  [/^call is only supported with topmost stack frame$/, TOP_FRAME_ONLY],
  [
    /(^|: )can not (write to|continue execution of|change register values of) core process$/,
    CORE_CANNOT_RUN,
  ],
  [/^backend does not support function calls$/, 'Delve cannot make calls on this system'],
  [
    /^function calls not supported by this version of Go$/,
    'Delve cannot make calls in this version of Go',
  ],
  [/^(no goroutine selected|selected goroutine not running)$/, 'the goroutine is not running'],
  [
    /^cannot call function while another function call is already in progress$/,
    'an earlier call is not finished',
  ],
];

/** Returns a reason if Delve's error means that no call can work at this stop. No code has then run. */
export function obstacleToCalls(cause: string): string | undefined {
  return OBSTACLES.find(([pattern]) => pattern.test(cause))?.[1];
}

/** Tells whether a cause says that a value has no field or method of that name. */
export function isNoMember(cause: string, name: string): boolean {
  return cause.endsWith(` has no member ${name}`);
}

/** Tells whether a cause says that a variable was optimised away. A read is out of bounds if a part of it was. */
export function isOptimisedAway(cause: string): boolean {
  return /(^|: )(could not find loclist entry at \w+ for address \w+|empty OP stack|no location attribute Location|read out of bounds)$/.test(
    cause,
  );
}

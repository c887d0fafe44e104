// This module checks the shapes of the adapter's answers, as far as capture relies on them.

type Check = (value: unknown) => boolean;

const text: Check = (value) => typeof value === 'string';
const count: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;

function optional(check: Check): Check {
  return (value) => value === undefined || value === null || check(value);
}

function listOf(check: Check): Check {
  return optional((value) => Array.isArray(value) && value.every(check));
}

function record(fields: Record<string, Check>): Check {
  const checks = Object.entries(fields);
  return (value) =>
    typeof value === 'object' &&
    value !== null &&
    checks.every(([name, check]) => check((value as Record<string, unknown>)[name]));
}

const ROW = {
  type: optional(text),
  variablesReference: optional(count),
  indexedVariables: optional(Number.isInteger),
  memoryReference: optional(text),
};

const SHAPES: Record<string, Check> = {
  evaluate: record({ ...ROW, result: text }),
  variables: record({
    variables: listOf(record({ ...ROW, name: text, value: text, evaluateName: optional(text) })),
  }),
  scopes: record({ scopes: listOf(record({ name: text, variablesReference: count })) }),
  readMemory: record({ data: optional(text), unreadableBytes: optional(count) }),
  dataBreakpointInfo: record({ dataId: optional(text) }),
};

export function isWellFormed(command: string, body: unknown): boolean {
  return SHAPES[command]?.(body) ?? true;
}

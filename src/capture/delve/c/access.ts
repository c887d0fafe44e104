// This module parses the expressions that lead to a part of a variable, such as `(*r).items[2]`.

export type AccessStep =
  | { take: 'target' | 'address' }
  | { take: 'member'; name: string }
  | { take: 'element'; index: string }
  | { take: 'range'; from: string; to: string };

interface Access {
  /** The variable is a name such as `k`, or `C.total` for a global. */
  variable: string;
  steps: AccessStep[];
}

const VARIABLE = /^(?:C\.)?[A-Za-z_]\w*/;
/** An index may itself hold one level of brackets, as in `a[b[0]]`. */
const SUFFIX = /^(?:\.(\w+)|\[((?:[^[\]:]|\[[^[\]]*\])*)(?::([^[\]:]*))?\])/;

/** Returns undefined unless the expression is a variable with only `.`, `[]`, `*` and `&` applied. */
export function parseAccess(expression: string): Access | undefined {
  const prefix = /^[*&(\s]*/.exec(expression)?.[0] ?? '';
  const variable = VARIABLE.exec(expression.slice(prefix.length))?.[0];
  if (!variable) return undefined;
  const prefixes = [...prefix.replace(/\s/g, '')];
  const steps: AccessStep[] = [];
  const applyPrefixes = (): void => {
    while (prefixes.length > 0 && prefixes.at(-1) !== '(')
      steps.push({ take: prefixes.pop() === '*' ? 'target' : 'address' });
  };
  let rest = expression.slice(prefix.length + variable.length);
  while ((rest = rest.trim())) {
    const [text = ')', name, index, to] = SUFFIX.exec(rest) ?? [];
    if (!rest.startsWith(text)) return undefined;
    rest = rest.slice(text.length);
    if (name) steps.push({ take: 'member', name });
    else if (to !== undefined) steps.push({ take: 'range', from: index, to });
    else if (index !== undefined) steps.push({ take: 'element', index });
    else {
      applyPrefixes();
      if (!prefixes.pop()) return undefined;
    }
  }
  applyPrefixes();
  return prefixes.length === 0 ? { variable, steps } : undefined;
}

/** Lists the names in an expression that could be variables. */
export function namesIn(expression: string): string[] {
  const code = expression.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`/g, '""');
  return [...new Set(code.match(/(?<![.\w])(?:C\.)?[A-Za-z_]\w*/g))];
}

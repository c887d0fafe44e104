import { splitAtCommas } from '../../go/source/scan';
import { CaptureError, unlessRefused } from '../../session/adapter';
import type { ShownRow } from '../../session/stop';
import type { Subject } from '../subject';
import type { Dialect, LocatedRow } from './dialect';
import type { Lister } from './lister';

/** Matches a call, an assignment, or a keyword that has an effect. */
const SIDE_EFFECT =
  /(?<!\b(?:and|or|not|in|is|if|else|typeof|instanceof))(?<=[\p{L}\p{N}_$)\]>]|\?\.)\s*\(|(?<![=!<>])=(?!=)|<<=|>>=|\+\+|--|(?<![.\w$])(await|yield|delete|new|del|import)\s/u;

/** Matches the strings that can hold no call, unlike a template or an f-string. */
const PLAIN_STRING = /(?<![fF][rR]?)("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')/g;

function mayHaveEffect(expression: string): boolean {
  const code = expression.replace(PLAIN_STRING, '0');
  return SIDE_EFFECT.test(code) || code.includes('`');
}

/** Returns the rows of the values that are asked for, each with its name. */
export async function rootsOf(
  lister: Lister,
  dialect: Dialect,
  { expression, shown, locals }: Subject,
): Promise<[string, LocatedRow][]> {
  if (locals) return variables(lister, dialect);
  if (shown)
    return [
      [expression, { row: shown.row, expression: await safeExpressionFor(shown, lister, dialect) }],
    ];
  const roots: [string, LocatedRow][] = [];
  for (const part of splitAtCommas(expression)) {
    if (mayHaveEffect(part))
      throw new CaptureError(
        `Cannot read ${part}: Spew does not call functions or assign. Add it to Watch, and pick Spew variable there.`,
      );
    roots.push([part, { row: await lister.evaluate(part), expression: operand(part) }]);
  }
  return roots;
}

function operand(expression: string): string {
  return /^[\p{L}\p{N}_$.[\]]+$/u.test(expression) ? expression : `(${expression})`;
}

/**
 * Returns an expression that safely leads to a row, if there is one. The row's `evaluateName` may run
 * a getter or a proxy's handler, or name a variable that shadows the row's.
 */
async function safeExpressionFor(
  shown: ShownRow,
  lister: Lister,
  dialect: Dialect,
): Promise<string | undefined> {
  const { row } = shown;
  let top = shown;
  for (let step: ShownRow | undefined = shown; step; step = step.parent) {
    if (step.row.presentationHint?.lazy || step.row.name.startsWith('[[')) return undefined;
    top = step;
  }
  if (!row.evaluateName || mayHaveEffect(top.row.evaluateName ?? '')) return undefined;
  const again = await unlessRefused(lister.evaluate(row.evaluateName));
  if (!again || again.type !== row.type) return undefined;
  const isSame =
    dialect.identity?.(again) === dialect.identity?.(row) &&
    again.value.slice(0, 200) === row.value.slice(0, 200);
  return isSame ? operand(row.evaluateName) : undefined;
}

/** Lists the variables of the frame's own scopes, innermost first. A shadowed `x` becomes `x_shadowed1`. */
async function variables(lister: Lister, dialect: Dialect): Promise<[string, LocatedRow][]> {
  const scopes = (await lister.scopes()).filter(
    ({ presentationHint, expensive }, index) =>
      index === 0 ||
      (!expensive && (presentationHint === 'locals' || presentationHint === 'arguments')),
  );
  const roots = new Map<string, LocatedRow>();
  let shadowed = 0;
  for (const scope of scopes) {
    for (const row of await lister.children(scope)) {
      if (dialect.isSynthetic(row)) continue;
      if (roots.has(row.name)) roots.set(`${row.name}_shadowed${++shadowed}`, { row });
      else
        roots.set(row.name, {
          row,
          expression: /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(row.name) ? row.name : undefined,
        });
    }
  }
  return [...roots];
}

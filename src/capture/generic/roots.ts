import { CaptureError, unlessRefused } from '../session/adapter';
import { splitAtCommas } from '../../go/source/scan';
import type { ShownRow } from '../session/stop';
import type { Subject } from '../subject';
import type { Dialect, LocatedRow } from './dialect';
import type { Lister } from './lister';

/** A call, an assignment, or a word that does something. */
const ACTS =
  /(?<!\b(?:and|or|not|in|is|if|else|typeof|instanceof))(?<=[\p{L}\p{N}_$)\]>]|\?\.)\s*\(|(?<![=!<>])=(?!=)|<<=|>>=|\+\+|--|(?<![.\w$])(await|yield|delete|new|del|import)\s/u;

/** The strings that can hold no call, as a template or an f-string can. */
const PLAIN_STRING = /(?<![fF][rR]?)("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')/g;

function acts(expression: string): boolean {
  const code = expression.replace(PLAIN_STRING, '0');
  return ACTS.test(code) || code.includes('`');
}

/** The values that are asked for, by name. */
export async function rootsOf(
  lister: Lister,
  dialect: Dialect,
  { expression, shown, locals }: Subject,
): Promise<[string, LocatedRow][]> {
  if (locals) return variables(lister, dialect);
  if (shown)
    return [[expression, { row: shown.row, expression: await leadingTo(shown, lister, dialect) }]];
  const roots: [string, LocatedRow][] = [];
  for (const part of splitAtCommas(expression)) {
    if (acts(part))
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

/** A row's expression may run a getter or a proxy's handler on its way, or lead to a variable that shadows it. */
async function leadingTo(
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
  if (!row.evaluateName || acts(top.row.evaluateName ?? '')) return undefined;
  const again = await unlessRefused(lister.evaluate(row.evaluateName));
  if (!again || again.type !== row.type) return undefined;
  const isSame =
    dialect.identity?.(again) === dialect.identity?.(row) &&
    again.value.slice(0, 200) === row.value.slice(0, 200);
  return isSame ? operand(row.evaluateName) : undefined;
}

/** Those of the frame's own scopes, innermost first. A shadowed `x` becomes `x_shadowed1`. */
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

import { appendTo } from '../../base/collections';
import { is, visit } from '../../go/code/code';
import type { Code, Name } from '../../go/code/code';
import type { Import } from '../../go/code/imports';
import { KEYWORDS, PREDECLARED } from '../../go/code/predeclared';
import { customaryName } from '../../libraries/registry';
import type { GoType } from '../../snapshot/values/types';
import { firstFree } from './package-scope';
import type { PackageScope } from './package-scope';
import type { Storage } from './storage';

const RESERVED = [...KEYWORDS, ...PREDECLARED, '_'];

const BY_KIND: [RegExp, string][] = [
  [/^u?int(\d*|ptr)$/, 'n'],
  [/^float|^complex/, 'x'],
  [/^string/, 's'],
  [/^bool/, 'flag'],
  [/^map/, 'm'],
  [/^chan/, 'ch'],
  [/^slice|^array/, 'items'],
  [/^pointer/, 'p'],
];

/** Returns `order` for `Order`, and `httpServer` for `HTTPServer`. */
export function lowerFirst(name: string): string {
  return name.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll}{2}|s?$)|^\p{Lu}/u, (start) => start.toLowerCase());
}

function nameForKind(kind: string): string {
  return BY_KIND.find(([pattern]) => pattern.test(kind))?.[1] ?? 'v';
}

function ownName({ syntax }: GoType): string | undefined {
  if (syntax.form !== 'named' || !syntax.path) return undefined;
  // A variable of `atomic.Int64` is named like one of `int64`.
  const likeBasic = /^(u?int(\d+|ptr)|bool)$/.test(syntax.name.toLowerCase())
    ? nameForKind(syntax.name.toLowerCase())
    : undefined;
  return customaryName(syntax.path) ?? likeBasic ?? syntax.name;
}

/** Suggests names for a storage's variable, the best first. */
export function nameChoices({ value: { type, kind }, field }: Storage): string[] {
  const elem =
    type.kind === 'slice' &&
    type.elem &&
    ownName(type.elem.kind === 'pointer' ? (type.elem.elem ?? type) : type.elem);
  const fallback = kind === 'bytes' ? 'data' : nameForKind(type.kind);
  const ordered = type.kind === 'struct' ? [ownName(type), field] : [field, ownName(type)];
  return [...ordered, elem && `${elem}s`, fallback].flatMap((name) =>
    name ? [lowerFirst(name)] : [],
  );
}

/** Names every import, local type and variable of finished code, so that none shadows another. */
export function settleNames(
  code: Code,
  scope: PackageScope,
  variables: ReadonlyMap<Name, string[]>,
  reserved: string[],
): Import[] {
  const used = new Set<Name>();
  const mentioned = new Set<string>();
  visit(code, (part) => {
    if (is(part, 'name')) used.add(part);
    else if (is(part, 'qualified') && !part.from) mentioned.add(part.name);
  });
  const imports = scope.settleImports(used, new Set([...RESERVED, ...reserved]));
  const taken = new Set([...RESERVED, ...reserved, ...mentioned]);
  for (const name of used) if (name.role === 'package') taken.add(name.text);
  for (const name of used)
    if (name.role === 'type') taken.add((name.text = firstFree([name.text], taken)));

  // Variables that want the same name are all numbered, in the order of their declarations.
  const groups = new Map<string, Name[]>();
  for (const [name, choices] of variables) {
    const stem = choices.slice(0, -1).find((choice) => !taken.has(choice)) ?? choices[0];
    appendTo(groups, stem, name);
  }
  for (const [stem, names] of groups) {
    let count = 0;
    for (const name of names) {
      name.text = names.length === 1 ? stem : '_';
      while (taken.has(name.text)) name.text = `${stem}${/\d$/.test(stem) ? '_' : ''}${++count}`;
      taken.add(name.text);
    }
  }
  return imports;
}

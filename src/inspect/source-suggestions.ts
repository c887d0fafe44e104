// Finds the methods and the packages that may be typed next, which only the source knows of.

import path from 'node:path';
import { homePath } from '../capture/delve/home-package';
import { Declined, unlessDeclined, whenLoaded } from '../evaluate/declined';
import type { SourceProgram } from '../evaluate/packages/source-program';
import { select, signatureOf } from '../evaluate/types/members';
import { memberName } from '../evaluate/types/types';
import type { Type } from '../evaluate/types/types';
import { guessPackageNames, isExported } from '../go/type-syntax';
import { CaptureError, unlessRefused } from '../session/adapter';
import { runExclusive } from '../session/session';
import { Evaluation } from './evaluation';
import type { Target } from './inspection';
import { splitTyped } from './suggestions';
import type { Suggestion } from './suggestions';

/** Returns the stopped file's imports, or after a dot the methods of a value or the names in a package. */
export async function sourceSuggestionsFor(target: Target, typed: string): Promise<Suggestion[]> {
  const { session, subject } = target;
  const split = splitTyped(typed);
  if (!split || !session.state.isDelve) return [];
  const { lead, base } = split;
  const frame = subject.stop.frame(subject.frameId);
  const find = async (): Promise<Suggestion[]> => {
    const { result } = await runExclusive(session, subject, undefined, async (channel) => {
      const program = await session.program.open(subject, channel);
      const name = base && (await program.delve.typeOf(base));
      const type = name ? await unlessRefused(program.types.named(name)) : undefined;
      return { home: await homePath(program, frame), type };
    });
    const { home, type } = result;
    const evaluation = new Evaluation(target, session.state.disturbances);
    return whenLoaded(() => {
      const program = evaluation.source();
      if (type) return methodsOf(program, program.types.sourceType(type), home);
      const imports = importsOf(program, home, path.win32.basename(frame.source?.path ?? ''));
      const imported = imports.get(base);
      if (base) return imported ? exportsOf(program, imported) : [];
      return [...imports].map(([name, type]) => ({
        expression: `${name}.`,
        type,
        isPartial: true,
      }));
    });
  };
  const found = await find().catch((error: unknown) => {
    if (error instanceof Declined || error instanceof CaptureError) return [];
    throw error;
  });
  return found.map((each) => ({
    ...each,
    expression: lead + (base && `${base}.`) + each.expression,
    isPartial: each.isPartial || lead !== '',
  }));
}

/** Gives the import paths of a file by the names that it has for them. */
function importsOf(program: SourceProgram, home: string, fileName: string): Map<string, string> {
  const file = program.package(home).source.files.find(({ name }) => name === fileName);
  const imports = new Map<string, string>();
  for (const { path, alias } of file?.imports ?? []) {
    const name = alias ?? guessPackageNames(path)[0];
    if (!/^[_.C]$/.test(name)) imports.set(name, path);
  }
  return imports;
}

function exportsOf(program: SourceProgram, importPath: string): Suggestion[] {
  return program
    .package(importPath)
    .source.files.flatMap(({ declarations }) => declarations)
    .flatMap(({ keyword, names }) =>
      names
        .filter((name) => isExported(name) && !name.includes('.'))
        .map((name) => ({
          expression: keyword === 'func' ? `${name}(` : name,
          type: keyword,
          isPartial: keyword === 'func' || keyword === 'type',
        })),
    )
    .sort((a, b) => a.expression.localeCompare(b.expression));
}

/** Promoted methods count, and unexported ones only if they are the stopped package's own. */
function methodsOf(program: SourceProgram, root: Type, home: string): Suggestion[] {
  const pointee = (type: Type): Type => (type.kind === 'pointer' ? type.elem : type);
  const names = new Set<string>();
  const holders = new Set([pointee(root)]);
  for (const { name: typeName, methods, fields } of holders) {
    for (const { name } of methods) names.add(name);
    for (const { embedded, type } of fields) if (embedded) holders.add(pointee(type));
    if (!typeName?.path || !program.hasSource(typeName.path)) continue;
    for (const { declarations } of program.package(typeName.path).source.files)
      for (const [type, method] of declarations.map(({ names: [first = ''] }) => first.split('.')))
        if (type === typeName.name && method) names.add(method);
  }
  return [...names].sort().flatMap((name) => {
    const signature = unlessDeclined(() => signatureOf(select(root, memberName(name, home))));
    if (!signature) return [];
    const isPartial = signature.params.length > 0;
    const type = unlessDeclined(() => program.typeText(signature)) ?? 'func';
    return { expression: name + (isPartial ? '(' : '()'), type, isPartial };
  });
}

// Tells which expressions of a package may lead to one lock, and which locks other packages can reach.

import { posix } from 'node:path';
import { getOrMake } from '../../../base/collections';
import type { PackageSource } from '../../../evaluate/source/package-source';
import { isStandard } from '../../../go/code/imports';
import { blanked } from '../../../go/source/scan';
import type { SyntaxNode } from '../../../go/source/syntax-tree';
import { isExported } from '../../../go/type-syntax';
import { ownNodes } from '../sources';
import type { FrameSource, ParsedFunction } from '../sources';
import type { DeclaredField, DeclaredType, DeclaredTypes } from './declared-types';
import { lastName, spelling } from './state';
import type { Identity, LockName, Mode } from './state';

const MUTEX = /^sync\.(RW)?Mutex$/;
/** This finds the names before a lock's type, and what makes them lead to the lock indirectly. */
const DECLARED_LOCK = /(\w+(?:, \w+)*)[ \t]+(\S*?)sync\.(Mutex|RWMutex|Locker)\b/g;
const POINTER: Identity = { isPointer: true };

export class LockIdentities {
  /** The package declares locks with these names. Each is true if it is only ever the mutex itself. */
  readonly names = new Map<string, boolean>();
  /** A pointer may lead to the locks of these homes. */
  private readonly pointedAt = new Set<string>();
  private readonly known = new Map<SyntaxNode, Identity>();

  constructor(
    private readonly source: PackageSource,
    private readonly types: DeclaredTypes,
  ) {
    for (const { text } of source.files.filter((file) => file.text.includes('sync.')))
      for (const [, list, prefix, type] of blanked(text).matchAll(DECLARED_LOCK))
        for (const name of list.split(', '))
          this.names.set(name, this.names.get(name) !== false && !prefix && type !== 'Locker');
  }

  named(node: SyntaxNode, mode: Mode, parsed: ParsedFunction): LockName {
    const shared = readLockerOperand(node);
    const lock = shared ?? node;
    const identity = getOrMake(this.known, lock, () => this.identify(lock, parsed));
    return { expression: spelling(lock.text), mode: shared ? 'RLock' : mode, identity };
  }

  /** Tells whether a release may be of a lock that is held. */
  mayRelease = (release: LockName, held: LockName): boolean => {
    // A `sync.Locker` may stand for the readers' side of an `RWMutex`.
    if (release.mode !== held.mode && !this.mayBePointer(release.mode === 'Lock' ? release : held))
      return false;
    const [a, b] = [release.identity?.home, held.identity?.home];
    if (a && b) return a === b;
    const hasPointer = release.identity?.isPointer || held.identity?.isPointer;
    return (
      (!hasPointer && lastName(a ?? release.expression) === lastName(b ?? held.expression)) ||
      (this.mayBePointer(release) && this.mayBePointedAt(held)) ||
      (this.mayBePointer(held) && this.mayBePointedAt(release))
    );
  };

  /** Gives the lock that a frame's function spells so on its line. */
  spelledAt(text: string, frame: FrameSource): LockName | undefined {
    const { parsed, line } = frame;
    const node = ownNodes(frame.function).find(
      (each) => each.text === text && parsed.spans(each, line),
    );
    return node && this.named(node, 'Lock', parsed);
  }

  /** Tells whether another package can name a lock, or may have declared it. */
  isPublic({ expression, identity = {} }: LockName): boolean {
    if (identity.home || identity.isPointer)
      return !!identity.isExported && this.source.name !== 'main';
    const name = lastName(expression);
    return !expression.includes('.') || isExported(name) || !this.names.has(name);
  }

  mayBePointer({ expression, identity }: LockName): boolean {
    if (identity?.home) return false;
    const isMutexField = expression.includes('.') && this.names.get(lastName(expression));
    return !!identity?.isPointer || !isMutexField;
  }

  /** Notes the locks whose addresses a declaration takes, and gives those that it passes to other modules or packages. */
  survey(parsed: ParsedFunction): { lock: LockName; node: SyntaxNode }[] {
    const passed: { lock: LockName; node: SyntaxNode }[] = [];
    for (const node of parsed.root.descendants()) {
      const target = addressOperand(node) ?? readLockerOperand(node);
      const home = target && this.named(target, 'Lock', parsed).identity?.home;
      if (home) this.pointedAt.add(home);
      for (const value of this.valuesPassedOutBy(node, parsed)) {
        const lock = this.named(value, 'Lock', parsed);
        if (lock.identity?.home || lock.identity?.isPointer)
          passed.push({ lock, node }, { lock: { ...lock, mode: 'RLock' }, node });
      }
    }
    return passed;
  }

  /** The standard library unlocks nothing that it is given, apart from `Cond.Wait`, which shows in a stack. */
  private valuesPassedOutBy(node: SyntaxNode, parsed: ParsedFunction): SyntaxNode[] {
    const isForeign = (name: string): boolean =>
      !parsed.file.imports.some(
        ({ path, alias }) => isStandard(path) && (alias ?? posix.basename(path)) === name,
      );
    if (node.kind === 'composite_literal') {
      const from = node.part('type').optional('package');
      const elements = from && isForeign(from.text) ? node.part('body').children : [];
      return elements.flatMap((each) => (each.optional('value') ?? each).children);
    }
    const operand = node.kind === 'call_expression' && node.part('function').optional('operand');
    if (!operand) return [];
    const args = node.optional('arguments')?.children ?? [];
    if (this.types.isImport(operand, parsed)) return isForeign(operand.text) ? args : [];
    const from = this.types.of(operand, parsed)?.node.optional('package');
    return from && isForeign(from.text) ? args : [];
  }

  private mayBePointedAt({ identity }: LockName): boolean {
    return !identity?.home || !!identity.isEmbedded || this.pointedAt.has(identity.home);
  }

  private identify(written: SyntaxNode, parsed: ParsedFunction): Identity {
    const node = addressOperand(written) ?? written;
    const type = this.types.of(node, parsed);
    if (!type) return {};
    if (!isLock(type)) {
      const embedded = this.types.field(type, 'Mutex') ?? this.types.field(type, 'RWMutex');
      return embedded?.isEmbedded && embedded.type && isLock(embedded.type)
        ? ofField(embedded)
        : {};
    }
    if (node.kind === 'selector_expression') {
      const struct = this.types.of(node.part('operand'), parsed);
      const field = this.types.field(struct, node.part('field').text);
      return field ? ofField(field) : {};
    }
    const isGlobal = node.kind === 'identifier' && !this.types.local(node, parsed);
    const isOpen = isGlobal && isExported(node.text);
    if (!isMutex(type)) return { ...POINTER, isExported: isOpen };
    // Slices share their elements, so all elements have one home.
    if (node.kind !== 'identifier')
      return { home: 'element', isExported: isExported(lastName(spelling(node.text))) };
    const place = isGlobal ? 'package' : `${parsed.file.name}:${parsed.lineOf(0)}`;
    return { home: `${place}.${node.text}`, isExported: isOpen };
  }
}

function isMutex(type: DeclaredType | undefined): boolean {
  return !!type && !type.isPointer && MUTEX.test(type.node.text);
}

function isLock({ node: { text } }: DeclaredType): boolean {
  return MUTEX.test(text) || text === 'sync.Locker';
}

function ofField({ name, type, isEmbedded, struct }: DeclaredField): Identity {
  const structName = struct.names.at(-1);
  const isOpen = isExported(name) && (!!structName || !isEmbedded);
  if (!isMutex(type)) return { ...POINTER, isExported: isOpen };
  return { home: `${structName ?? 'struct'}.${name}`, isEmbedded, isExported: isOpen };
}

/** Gives `x` for `&x`. */
export function addressOperand(node: SyntaxNode): SyntaxNode | undefined {
  const isAddress = node.kind === 'unary_expression' && node.part('operator').text === '&';
  return isAddress ? node.part('operand') : undefined;
}

/** Gives `x` for `x.RLocker()`. */
function readLockerOperand(node: SyntaxNode): SyntaxNode | undefined {
  const callee = node.kind === 'call_expression' ? node.part('function') : undefined;
  return callee?.optional('field')?.text === 'RLocker' ? callee.part('operand') : undefined;
}

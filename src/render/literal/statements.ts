// Variables are declared in dependency order. In a cycle, one of them needs another that does not
// exist yet. It is then declared without the members that refer ahead, and those are assigned after
// the last declaration. An immutable storage cannot be filled in later, so its declaration waits
// until the others have been made. A constructor that calls methods of its arguments, as
// `fmt.Errorf` does, comes after all the assignments that can be made by then.

import { builtin, call, composite, is, NIL, numeral } from '../../go/code/code';
import type { Code, Composite, Item, Name, Statement } from '../../go/code/code';
import type { Builder } from './builder';
import { callOn } from './filling';
import { isImmutable } from './storage';
import type { Storage } from './storage';
import { postOrder } from './variables';
import type { Variables } from './variables';
import { newCode } from './zeros';

/** A variable's first value, and what is assigned once every variable exists. */
interface Initialisation {
  first: Code;
  later: { target: Code; item: Item }[];
}

/** Declares the variables, and then closes the cycles. */
export function statementsFor(variables: Variables, builder: Builder): Statement[] {
  const statements: Statement[] = [];
  let assignments: { codes: Code[]; needs: Storage[]; callsMethods: boolean }[] = [];
  const callers = new Set(
    builder.storages.filter(
      ({ constructed, value }) =>
        constructed && builder.scope.recipeFor(value.type)?.callsArguments,
    ),
  );
  const callsMethods = (code: Code): boolean =>
    callers.size > 0 &&
    variables.reachedBy(code).some((storage) => !storage.variable && callers.has(storage));
  const declared = new Set<Storage>();
  const waiting = new Set<Storage>();
  const isReady = (code: Code = ''): boolean =>
    variables.neededBy(code).every((needed) => declared.has(needed));
  const flushReadyAssignments = (): void => {
    const ready = new Set(
      assignments.filter(({ needs }) => needs.every((needed) => declared.has(needed))),
    );
    const inOrder = [...ready].sort((a, b) => Number(a.callsMethods) - Number(b.callsMethods));
    for (const { codes } of inOrder) for (const code of codes) statements.push({ code });
    assignments = assignments.filter((assignment) => !ready.has(assignment));
  };
  const declare = (storage: Storage): void => {
    const variable = storage.variable as Name;
    const about = { variable, value: storage.value };
    if (storage.kind === 'chan') widenChannel(storage, variables, builder);
    const { first, later } = isReady(storage.content)
      ? { first: inPlace(storage, storage.content), later: [] }
      : initialiseInSteps(storage, variable, isReady, builder);
    if (assignments.length > 0 && (callers.has(storage) || callsMethods(storage.content)))
      flushReadyAssignments();
    statements.push({ code: [variable, ' := ', first], about });
    // The calls for one part stay together, as their order may be that of a list's items.
    const groups = [
      ...later.map(({ target, item }) => [[target, ' = ', item.value ?? NIL]]),
      ...(storage.fillings ?? []).map(({ selector, steps }) =>
        steps.map((step) => callOn([variable, selector], step)),
      ),
    ];
    for (const codes of groups)
      assignments.push({
        codes,
        needs: variables.neededBy(codes),
        callsMethods: callsMethods(codes),
      });
    declared.add(storage);
  };

  for (const storage of variables.ordered) {
    if (isImmutable(storage) && !isReady(storage.content)) waiting.add(storage);
    else declare(storage);
  }
  const stillWaiting = (storage: Storage): Storage[] =>
    variables.neededBy(storage.content).filter((needed) => waiting.has(needed));
  postOrder([...waiting], stillWaiting).forEach(declare);
  flushReadyAssignments();
  return statements;
}

/** Returns code that writes the storage in place, not by its variable, and with the given content. */
function inPlace(storage: Storage, content: Code): Code {
  const copy = { ...storage, content, variable: undefined };
  return { form: 'ref', storage: copy, value: storage.value, position: 'typed' };
}

function initialiseInSteps(
  storage: Storage,
  variable: Name,
  isReady: (code?: Code) => boolean,
  builder: Builder,
): Initialisation {
  const { value } = storage;
  const type = builder.types.of(value.type) ?? '';
  // The comments on what the literal leaves out stay with the declaration.
  const omissions = [];
  let content = storage.content;
  for (; is(content, 'omission'); content = content.code) omissions.push(content);
  if (!is(content, 'composite')) {
    return {
      first: newCode(builder, type),
      later: [{ target: ['*', variable], item: { value: storage.content } }],
    };
  }

  const later: Initialisation['later'] = [];
  const items = content.items.flatMap((item, index): Item[] => {
    if (isReady(item.key) && isReady(item.value)) return [item];
    const selector =
      value.kind === 'struct' ? ['.', item.key ?? ''] : indexed(item.key ?? numeral(index));
    later.push({ target: [variable, selector], item });
    const elemKind = value.type.elem?.kind;
    return item.key
      ? []
      : [{ value: elemKind === 'struct' || elemKind === 'array' ? composite('') : NIL }];
  });
  const isAllLater =
    value.kind === 'list' && later.length === items.length && !builder.scope.shadows('make');
  const kept: Composite = { ...content, items: isAllLater ? [] : items };
  const start =
    isAllLater && storage.kind === 'slice'
      ? call(builtin('make'), type, numeral(later.length))
      : kept;
  return {
    first: inPlace(
      storage,
      omissions.reduceRight<Code>((code, omission) => ({ ...omission, code }), start),
    ),
    later,
  };
}

/** In an index gofmt leaves no spaces around an operator, as among several arguments. */
function indexed(key: Code): Code {
  return [
    '[',
    is(key, 'binary') ? key.operands.map((operand, at) => [at ? key.operator : '', operand]) : key,
    ']',
  ];
}

/** A channel that is seen under several types has to be made as one that converts to each. */
function widenChannel(storage: Storage, variables: Variables, builder: Builder): void {
  const { value } = storage;
  const { elem } = value.type;
  const isMixed = variables.referrers.get(storage)?.some((ref) => ref.value.type !== value.type);
  if (!isMixed || !elem || value.kind !== 'chan') return;
  const type = {
    ...value.type,
    syntax: { form: 'chan' as const, direction: 'chan' as const, elem: elem.syntax },
  };
  const spelled = builder.types.of(type);
  if (!spelled) return;
  storage.value = { ...value, type };
  storage.content = builder.chan(value, spelled);
}

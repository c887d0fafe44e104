// Starts a program of one file in the interpreter, as Go would: its variables, `init`, and `main`.

import { assignTo } from '../../src/evaluate/compile/assignments';
import { initialValues, specsOf } from '../../src/evaluate/compile/declarations';
import { declaredFunction } from '../../src/evaluate/compile/functions';
import { coerce } from '../../src/evaluate/compile/operand';
import { FrameLayout, Scope } from '../../src/evaluate/compile/scope';
import { refTo, zeroOf } from '../../src/evaluate/runtime/data';
import { currentRun } from '../../src/evaluate/runtime/run';
import { parse } from '../../src/evaluate/source/source-file';
import { blanked } from '../../src/go/source/scan';

/** Gives what the program has printed, so that runs with other choices must print the same. */
export function runMain(main) {
  const [file] = main.source.files;
  const outer = new Scope(main.fileScope(file));
  const nodeOf = ({ text }) => parse(text, file.name).children[0];
  const specs = file.declarations
    .filter(({ keyword }) => keyword === 'var')
    .flatMap((declaration) => specsOf(nodeOf(declaration)));
  for (const name of specs.flatMap(namesIn))
    currentRun().variables.set(main.variable(name), refTo(zeroOf(main.member(name).type)));
  for (const spec of inStartOrder(specs, file)) {
    const scope = outer.open({ layout: new FrameLayout(spec), hoisted: [] });
    scope.withHoisting(() => {
      const { operands, type } = initialValues(spec, scope);
      return assignTo(
        spec.all('name'),
        operands.map((operand) => (type ? coerce(operand, type, scope) : operand)),
        scope,
      );
    })([]);
  }
  for (const name of ['init', 'main'])
    for (const declaration of file.declarations.filter(({ names }) => names[0] === name))
      declaredFunction(nodeOf(declaration), outer)([]);
  return currentRun().output;
}

function namesIn(spec) {
  return spec.all('name').flatMap(({ text }) => (text === '_' ? [] : [text]));
}

/** The next variable is always the first one that mentions none that is still to come. */
function inStartOrder(specs, file) {
  const waiting = [...specs];
  const mentions = new Map(waiting.map((spec) => [spec, reachedFrom(spec, file)]));
  const ordered = [];
  while (waiting.length > 0) {
    const isReady = (spec) =>
      waiting.every(
        (other) => other === spec || !namesIn(other).some((name) => mentions.get(spec).has(name)),
      );
    ordered.push(...waiting.splice(Math.max(0, waiting.findIndex(isReady)), 1));
  }
  return ordered.filter((spec) => spec.optional('value'));
}

/** Lists the names that an initialiser mentions, also through functions, and methods of such a name. */
function reachedFrom(spec, file) {
  const wordsIn = (text) => blanked(text).match(/[\p{L}\p{N}_]+/gu) ?? [];
  const names = new Set(wordsIn(spec.optional('value')?.text ?? ''));
  for (const name of names)
    for (const { keyword, names: declared, text } of file.declarations)
      if (keyword === 'func' && declared[0]?.split('.').at(-1) === name)
        for (const word of wordsIn(text)) names.add(word);
  return names;
}

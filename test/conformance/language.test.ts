import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { whenLoaded } from '../../src/evaluate/declined';
import { Debuggee } from '../support/debuggee';
import { build, go, workspace } from '../support/go';
import { evaluatedAndReal, registerCases, titleOf } from '../support/probes';

const MAP_ORDER = 'its result depends on the order of a map';
const ALIASED_WRITE = 'it writes to memory that it also reaches by another way';

/** These cases must decline, each for its reason. Every other one must be equal. */
const REASONS = {
  declinedAddressOfANewVariable: 'it uses the address of something that it has made',
  declinedAnyEntryOfAMap: MAP_ORDER,
  declinedAppendOverAnotherSlice: ALIASED_WRITE,
  declinedBitsOfNaN: 'Spew cannot evaluate the bits of a NaN',
  declinedCapacityOfConvertedBytes: 'its result depends on a capacity that the compiler chooses',
  declinedFloatOutOfRange: 'it converts a float to an integer that cannot hold it',
  declinedInsidesOfARuntimeError: 'Spew cannot evaluate the insides of a runtime error',
  declinedLocalTypeArgument: 'Spew cannot evaluate the name of a type with a local type argument',
  declinedLocalTypeOfTheProgram: 'it compares types that are declared inside a function',
  declinedMapOrder: MAP_ORDER,
  declinedMapThatGrowsInItsLoop: MAP_ORDER,
  declinedOwnStackTrace: 'it looks at its own stack trace',
  declinedLogThatIsReadBack: 'it writes to a log that is not a file',
  declinedPanicOfACallThatMayBeDirect: 'its panic depends on how the compiler calls a method',
  declinedPointersToNothing: 'Spew cannot evaluate a comparison of pointers to values of no size',
  declinedSelectOfTwoReadyCases: 'a select has several cases ready, of which Go picks any',
  declinedCapacityOfAStringAsBytes: 'its result depends on a capacity that the compiler chooses',
  declinedSpareCapacity: 'it reads a slice beyond its length',
};

describe('the language, against the compiler', () => {
  const folder = workspace('language');
  const names = registerCases(folder, 'language');
  let results;
  before(async () => (results = await evaluatedAndReal(folder, 'language')));

  it('has a reason for just the cases that decline', () => {
    assert.deepEqual(
      names.filter((name) => name.startsWith('declined')).sort(),
      Object.keys(REASONS).sort(),
    );
  });

  for (const name of names)
    it(titleOf(name), () => {
      const { evaluated, real } = results.get(name);
      assert.deepEqual(evaluated, name.startsWith('case') ? real : { declined: REASONS[name] });
    });
});

it('declines just the sums that a processor which fuses products may round otherwise', async () => {
  const folder = workspace('fusing');
  registerCases(folder, 'fusing');
  const prepare = (evaluator) =>
    whenLoaded(() => (evaluator.process.source().build.fusesMultiplyAdd = true));
  const results = await evaluatedAndReal(folder, 'fusing', { prepare });
  const declined = { declined: 'its result depends on how the processor rounds a product' };
  assert.equal(results.size, 6);
  for (const [name, { evaluated, real }] of results)
    assert.deepEqual(evaluated, name.startsWith('case') ? real : declined, name);
});

describe('package variables that the linker dropped', () => {
  const PRINTING =
    'package main\nimport "os"\nfunc init() { os.Stdout.WriteString(suit(1).String()); os.Exit(0) }\n';
  let debuggee, symbols;
  before(async () => {
    const folder = workspace('unlinked');
    const binary = build(folder, 'unlinked');
    symbols = go(['tool', 'nm', binary], folder);
    debuggee = await Debuggee.start(binary);
  });
  after(() => debuggee?.close());

  it('are made from their initialisers', async () => {
    assert.doesNotMatch(symbols, /main\.(suitEnds|fromSteady)/);
    const real = go(
      ['run', './unlinked'],
      workspace('linked', { 'unlinked/printing.go': PRINTING }),
    );
    assert.equal(await debuggee.text('card', { style: 'v' }), real);
  });

  it('are not made from a variable that has changed since the start', async () => {
    assert.doesNotMatch(symbols, /main\.fromMoved/);
    const { text, notes } = await debuggee.document('high', { style: 'v' });
    assert.equal(text, '1');
    assert.match(notes.join(), /was made from moved, which has changed/);
  });
});

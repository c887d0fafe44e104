// Every exported type with a text method, in the standard library and in popular modules, with seeded
// values. Set CORPUS_SEED to get other values.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { buildCorpus, builtinVerdicts, judge, startCorpus } from '../support/corpus';

const MIN_TYPES = 300;
const MIN_MODULES = 15;
/** A corpus of values that mostly panic would show little. */
const MIN_SHARE_OF_TEXTS = 0.9;

/** The evaluator has to give the real text for every value of every other type. */
const DECLINED_TYPES = [
  'go/ast.Scope',
  ...['Enum', 'EnumValue', 'Field', 'Option', 'Type'].map(
    (name) => `google.golang.org/protobuf/types/known/typepb.${name}`,
  ),
];

const REASONS_OF_PROBES = {
  'main.tellsTime': 'it uses the clock',
  'main.readsFile': 'it does input or output',
  'main.drawsNumber': 'it uses random numbers',
  'main.exponential': 'it uses a function of math whose last digit depends on the processor',
  'main.misusesReflect': 'it uses reflect in a way that panics',
};

const percent = (share) => `${(100 * share).toFixed(1)}%`;

describe('the corpus of library types', () => {
  let corpus;
  const judged = async (types) => {
    const verdicts = [];
    for (const type of types) verdicts.push({ ...type, ...(await judge(type, corpus.meaning)) });
    return verdicts;
  };
  const othersIn = (wanted) => judged(corpus.others.filter(({ group }) => group === wanted));

  before(async () => {
    corpus = await startCorpus(buildCorpus());
    corpus.verdicts = await judged(corpus.listed);
  });
  after(() => corpus?.debuggee.close());

  it('is large, and its values mostly have a text', (test) => {
    const { listed } = corpus;
    const modules = new Set(listed.map(({ module }) => module).filter(Boolean));
    const cases = listed.flatMap((type) => type.cases);
    const share = cases.filter(({ real }) => real.outcome === 'text').length / cases.length;
    test.diagnostic(
      `${listed.length} types, ${listed.filter(({ module }) => module).length} of them from ${modules.size} modules; ` +
        `${cases.length} calls, of which ${percent(share)} give a text`,
    );
    assert.ok(listed.length >= MIN_TYPES);
    assert.ok(modules.size >= MIN_MODULES);
    assert.ok(share >= MIN_SHARE_OF_TEXTS);
  });

  it('gets no wrong text from the evaluator', () => {
    assert.deepEqual(
      corpus.verdicts.flatMap(({ wrong }) => wrong),
      [],
    );
  });

  it('is equal on all values for every type but those that are listed', (test) => {
    const { verdicts } = corpus;
    const equal = verdicts.filter(({ wrong, reasons }) => wrong.length + reasons.length === 0);
    const share = equal.length / verdicts.length;
    test.diagnostic(`${equal.length} of ${verdicts.length} types are equal: ${percent(share)}`);
    for (const reason of new Set(verdicts.flatMap(({ reasons }) => reasons))) {
      const types = verdicts.filter(({ reasons }) => reasons.includes(reason));
      test.diagnostic(`declined, as ${reason}: ${types.map(({ name }) => name).join(', ')}`);
    }
    const others = verdicts.filter((each) => !equal.includes(each)).map(({ name }) => name);
    assert.deepEqual(
      others.filter((name) => !DECLINED_TYPES.includes(name)),
      [],
    );
  });

  it('gets no wrong text from the built-in table', (test) => {
    const verdicts = [...corpus.listed, ...corpus.others].flatMap(builtinVerdicts);
    test.diagnostic(`${verdicts.length} calls have a built-in text`);
    assert.deepEqual([...new Set(verdicts)], ['equal']);
  });

  for (const [group, title] of [
    ['errors', 'errors of private types, as their constructors make them'],
    ['exact', 'functions that use what Spew has its own code for'],
  ])
    it(`is joined by ${title}`, async () => {
      const verdicts = await othersIn(group);
      assert.ok(verdicts.length > 0);
      assert.deepEqual(
        verdicts.flatMap(({ name, wrong, reasons }) => [
          ...wrong,
          ...reasons.map((reason) => `${name}: ${reason}`),
        ]),
        [],
      );
    });

  it('is joined by functions that are declined, each for its reason', async () => {
    const verdicts = await othersIn('declined');
    assert.deepEqual(
      Object.fromEntries(verdicts.map(({ name, reasons }) => [name, reasons.join()])),
      REASONS_OF_PROBES,
    );
  });
});

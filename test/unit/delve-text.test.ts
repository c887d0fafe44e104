import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { reflectName } from '../../src/go/reflect-name';
import { guessPackageNames } from '../../src/go/type-syntax';
import { delveName, parseTypeName } from '../../src/program/types/delve-names';
import { Refusal } from '../../src/session/adapter';
import * as rowText from '../../src/session/delve/row-text';

const { parseInteger, parseString } = rowText;
const short = (text) => reflectName(parseTypeName(text), (path) => guessPackageNames(path)[0]);

describe("Delve's type names", () => {
  it('become the names that reflect gives', () => {
    assert.equal(short('map[string][]*math/big.Int'), 'map[string][]*big.Int');
    assert.equal(short('*gopkg.in/yaml%2ev3.Node'), '*yaml.Node');
    assert.equal(short('[2]math/rand/v2.PCG'), '[2]rand.PCG');
    assert.equal(short('k8s.io/api/core/v1.Pod'), 'v1.Pod');
    assert.equal(short('main.G[math/big.Int,main.L·1]·2'), 'main.G[math/big.Int,main.L·1]');
    assert.equal(
      short('func(int, ...io/fs.File) (func() int, error)'),
      'func(int, ...fs.File) (func() int, error)',
    );
    assert.equal(
      short('struct { main.a int "k:\\"; }\\""; A = int; *io/fs.PathError }'),
      'struct { a int "k:\\"; }\\""; int; *fs.PathError }',
    );
  });

  it('are given back to Delve as it spelled them', () => {
    for (const name of ['gopkg.in/yaml%2ev3.Node', 'main.L·1', 'map[a/b.c/d.K]chan (<-chan int)']) {
      assert.equal(delveName(parseTypeName(name)), name);
    }
  });

  it('are parsed or refused, whatever the text', () => {
    const pieces = [
      '*',
      '[',
      ']',
      'map[',
      'func(',
      '(',
      ')',
      'struct { ',
      'interface { ',
      ' }',
      '; ',
      ', ',
      ' ',
      'a.B',
      '"',
      '·1',
      '...',
      '3',
      ' = ',
      'chan ',
    ];
    const text = fc.oneof(
      fc.string(),
      fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join('')),
    );
    const answersOrRefuses = (name) => {
      try {
        return typeof short(name) === 'string';
      } catch (error) {
        return error instanceof Refusal;
      }
    };
    fc.assert(fc.property(text, answersOrRefuses), { seed: 1, numRuns: 3000 });
    assert.throws(() => parseTypeName(`${'*'.repeat(100000)}int`), Refusal);
  });
});

describe("Delve's values", () => {
  it('give integers in each of their forms', () => {
    const texts = [
      '-5',
      '5 = 0x5',
      'Hour (3600000000000)',
      'A|B (3) = 0x3',
      '18446744073709551615 = 0xffffffffffffffff',
      '1.5',
      '',
    ];
    assert.deepEqual(texts.map(parseInteger), [
      -5,
      5,
      3600000000000,
      3,
      2n ** 64n - 1n,
      undefined,
      undefined,
    ]);
  });

  it('are parsed or passed over, whatever the text', () => {
    const pieces = [
      '"',
      '\\',
      '\\x',
      '\\U0010ffff',
      '\\ud800',
      '(',
      ')',
      'i',
      ' + ',
      ' = 0x',
      '-',
      '9'.repeat(30),
      'e',
      '.',
      '...+',
      ' more',
      ' len: ',
      ', cap: ',
      ', ',
      'unreadable ',
    ];
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.array(fc.constantFrom(...pieces)).map((parts) => parts.join('')),
    );
    const isSound = (shown) =>
      Object.values(rowText).every((parse) => parse(shown) !== null) &&
      (parseString(shown)?.length ?? 0) >= 0 &&
      !Number.isNaN(Number(parseInteger(shown) ?? 0));
    fc.assert(fc.property(text, isSound), { seed: 1, numRuns: 3000 });
    for (const piece of pieces) assert.ok(isSound(`"${piece.repeat(50_000)}`));
  });

  it('tell a cut string from a short one that reads like it', () => {
    assert.deepEqual(parseString('"a...+2 more"'), { text: 'a...+2 more', length: 11 });
    assert.deepEqual(parseString(`"${'é'.repeat(256)}...+2 more"`), {
      text: 'é'.repeat(256),
      length: 514,
      cut: true,
    });
  });
});

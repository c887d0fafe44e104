import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { escapeControls, forTerminal } from '../../src/cli/terminal';
import { Writer } from '../../src/render/document/writer';
import { byteLength, decodeGoString, encodeGoString } from '../../src/go/strings';
import { quote, unquoteAt } from '../../src/go/quote';

const check = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 500 });
const goBytes = fc
  .array(
    fc.oneof(
      fc.uint8Array(),
      fc.string({ unit: 'binary' }).map((text) => Buffer.from(text)),
    ),
  )
  .map((parts) => Uint8Array.from(Buffer.concat(parts)));

describe('Go strings', () => {
  it('keep every byte', () => {
    check(goBytes, (bytes) => assert.deepEqual(encodeGoString(decodeGoString(bytes)), bytes));
  });

  it('are read back from their quoted form', () => {
    check(goBytes.map(decodeGoString), (text) => {
      assert.deepEqual(unquoteAt(`${quote(text)}, "more"`, 0), { text, end: quote(text).length });
    });
  });
});

describe('the writer', () => {
  it('cuts between characters, at most at its limit, and says so', () => {
    check(goBytes.map(decodeGoString), fc.integer({ min: 1, max: 60 }), (text, limit) => {
      const out = new Writer(limit);
      out.text(text, 'string');
      const document = out.finish();
      assert.equal(document.complete, byteLength(text) <= limit);
      const kept = document.text.replace(/\n<cut at \d+ bytes: see maxSize>\n$/, '');
      assert.ok(text.startsWith(kept) && byteLength(kept) <= limit);
      assert.ok(document.complete ? kept === text : byteLength(kept) > limit - 4);
    });
  });

  it('keeps folds of several lines only, and closes those that a cut leaves open', () => {
    const out = new Writer(8);
    out.openFold();
    out.ascii('a');
    out.closeFold();
    out.openFold();
    out.newline();
    out.ascii('too long for it');
    assert.deepEqual([...out.finish().folds], [1, 8]);
  });
});

describe('a terminal', () => {
  it('gets no control character from a value', () => {
    assert.equal(escapeControls('a\x1b[2J\x9b\r\udcff\n\tb'), 'a\\x1b[2J\\u009b\\r\\xff\n\tb');
    const page = {
      text: 'x\x1b]0;y',
      tokens: Int32Array.of((1 << 18) | (2 << 3)),
      tokenNames: ['string'],
    };
    assert.equal(forTerminal(page, new Map(), true), 'x\x1b[32m\\x1b]\x1b[0m0;y');
  });
});

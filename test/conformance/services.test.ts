// The values of realistic programs on real libraries, read inside their handlers.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { before, describe, it } from 'node:test';
import { signatureAbove } from '../../src/go/source/signature';
import { Comparison } from '../../src/inspect/comparison';
import { testOfCall } from '../../src/inspect/go-code';
import { inspect } from '../../src/inspect/inspect';
import { suggestionsFor } from '../../src/inspect/suggestions';
import { SETTINGS, STYLE_NAMES, withDefaults } from '../../src/settings/definitions';
import { OPENED, steady } from '../support/contents';
import { go } from '../support/go';
import { assertLiteralsAreMet, isOfService } from '../support/library-coverage';
import { assertFormatted, FLAGS } from '../support/literals';
import { checkAll } from '../support/oracle';
import { assertSameText, scrolledThrough, uncut } from '../support/pages';
import { assertSameAfterSave } from '../support/saving';
import { atEachHandler, buildServices, servicesIn, TOOLCHAIN } from '../support/services';
import { lineOf } from '../support/source';
import { assertSameWire } from '../support/wire';
import cameFor from './came-for.json';

const MIN_VALUES = 60;
const MIN_SHARE_EQUAL = 0.95;
const COPIED_CALLS = ['web.update', 'web.annotate', 'rpc.Place', 'store.Find'];
const WITH_SECRETS = /^(order|message|attrs|record|zap fields)$/;

const WRITTEN = {
  price: 'shop.Money{\n\tAmount:   decimal.RequireFromString("7.50"),\n\tCurrency: shop.EUR,\n}',
  'status error': 'Result{Err: status.Error(codes.NotFound, "no")}',
  code: 'codes.NotFound',
  sentinel: 'gorm.ErrRecordNotFound',
  'wrapped with a stack': 'errors.Wrap(gorm.ErrRecordNotFound, "loading user")',
  'wrapped own error': 'fmt.Errorf("checkout: %w", &shop.NotFound{ID: 7})',
  'wrapped twice': 'fmt.Errorf("request: %w", errors.Wrap(gorm.ErrRecordNotFound, "loading user"))',
  'zap level': 'zapcore.DebugLevel',
  version: 'semver.MustParse("1.2.3-rc.1")',
  ULID: 'ulid.MustParse("01ARZ3NDEKTSV4RRFFQ69G5FAV")',
  attr: 'slog.Attr{Key: "user", Value: slog.StringValue("u-7")}',
};

describe('the values of real services', () => {
  const folder = servicesIn('services');
  const cases = [];
  const tests = new Map();
  const seen = {};
  const named = (name) => cases.find(({ Name }) => Name === name);
  const packageOf = (handler) => handler.split('.')[0];

  async function copyCall(debuggee) {
    const { id, line, source } = debuggee.state.stop.frames.get(debuggee.frameId);
    const callee = await signatureAbove(readFileSync(source.path, 'utf8'), line);
    const args = await debuggee.inspect({ frameId: id, expression: callee.name, callee });
    return testOfCall(args, callee, withDefaults({}));
  }

  /** Reads values as the panel does. A first part has methods to evaluate while the read goes on. */
  async function lookAround(debuggee) {
    const settings = withDefaults({});
    const order = await inspect(debuggee.target('order'), settings);
    seen.orders = [];
    for (const allowsDraft of [true, false])
      seen.orders.push(await order.render(settings, { allowsDraft }));
    const server = await inspect(debuggee.target('s'), settings, {
      onFirstPart: async (part) => {
        seen.firstPart = await part.render(settings, { allowsDraft: true });
        seen.firstSize = part.snapshot.size;
      },
    });
    seen.serverSizes = [server.snapshot.size, (await debuggee.inspect('s')).snapshot.size];
    const paged = await inspect(debuggee.target('s'), settings, { hasWindows: true });
    const raw = { contents: 'never' };
    seen.pagedSize = paged.snapshot.size;
    seen.serverTexts = [await scrolledThrough(paged, raw), await server.render(uncut(raw))];
    const prices = [];
    for (const line of [0, 1]) prices.push(await debuggee.inspect(`order.Lines[${line}].Price`));
    seen.changes = await new Comparison(prices, settings).list(await prices[1].render(settings));
    for (const typed of ['', 'order.Cu', 'w.', 'order.Lines.', 'nope.'])
      seen[typed] = (await suggestionsFor(debuggee.target(''), typed)).map(
        ({ expression }) => expression,
      );
  }

  before(() =>
    atEachHandler(buildServices(folder), async (debuggee, found, handler) => {
      if (handler === 'web.update') await lookAround(debuggee);
      for (const entry of found) {
        const value = await debuggee.inspect(entry.expression);
        entry.snapshot = { ...value.snapshot, expression: 'v' };
        entry.value = value.narrowedTo(entry);
        const show = (choices) => entry.value.render(withDefaults(choices));
        entry.literal = await show({ style: 'go' });
        entry.file = await show({ style: 'go-file' });
        entry.wire = await show({ style: 'wire' });
        entry.brief = await show({ style: 'brief' });
        entry.text = await show({ style: 'v' });
        entry.opened = steady((await show(OPENED)).text);
        entry.redacted = [];
        for (const style of WITH_SECRETS.test(entry.Name) ? STYLE_NAMES : [])
          for (const contents of ['always', 'never'])
            entry.redacted.push(await show({ style, contents, redact: SETTINGS.redact.preset }));
        entry.savedFault = await assertSameAfterSave(entry.value, entry.Name, {
          maxSize: 200_000,
        }).catch((error) => error);
        cases.push(entry);
      }
      if (COPIED_CALLS.includes(handler)) tests.set(handler, await copyCall(debuggee));
    }),
  );

  it('show what a person came for in the first 60 lines of the brief style', (t) => {
    const lengths = cases.map(({ brief }) => brief.text.split('\n').length - 1);
    t.diagnostic(`${cases.length} values, in at most ${Math.max(...lengths)} lines`);
    assert.ok(Math.max(...lengths) <= 200);
    return checkAll(cases, async ({ Name, brief: { text } }) => {
      for (const wanted of cameFor[Name])
        assert.ok(text.split('\n', 60).join('\n').includes(wanted), `${wanted} is not in\n${text}`);
    });
  });

  it("are not decoded as far as a logger's counters, and still have the same text", () => {
    assert.ok(seen.pagedSize * 100 < seen.serverSizes[0], `${seen.pagedSize} values`);
    assertSameText(...seen.serverTexts.map(({ text }) => text));
  });

  it('have the same text in every style after a save', () =>
    checkAll(cases, async ({ savedFault }) => assert.ifError(savedFault)));

  it('have a draft that does not wait for the evaluator to start, and says so', () => {
    const [draft, whole] = seen.orders;
    assert.match(draft.text, /Status: \(shop\.Status\) <still loading> 2,/);
    assert.ok(draft.isDraft && !draft.complete);
    assert.match(whole.text, /Status: \(shop\.Status\) shipped,/);
    assert.ok(!whole.isDraft && whole.complete && !whole.text.includes('loading'));
  });

  it("have a first part with their own data and its methods' texts, but no library's internals", () => {
    const { text } = seen.firstPart;
    assert.match(text, /Status: \(shop\.Status\) shipped/);
    assert.match(text, /7\.50 EUR/);
    assert.match(text, /core: \(zapcore\.Core\) <not read: still loading>/);
    assert.ok(seen.firstSize < 1000 && seen.serverSizes[0] > 50_000);
    assert.equal(seen.serverSizes[0], seen.serverSizes[1]);
  });

  it('have a changed decimal listed by its digits', () => {
    assert.deepEqual(
      seen.changes.rows.map(({ path, text }) => `${path} ${text}`),
      ['order.Lines[1].Price.Amount 7.50 → 4.99'],
    );
  });

  it('are tables by their meaning', async () => {
    const linesOf = async (name) =>
      (await named(name).value.render(withDefaults({ style: 'csv', methods: 'builtin' }))).text
        .split('\r\n')
        .slice(0, 2);
    assert.deepEqual(await linesOf('attrs'), ['key,value', 'user,u-7']);
    assert.deepEqual(await linesOf('header'), ['key,value', 'Accept,"[""text/plain""]"']);
    assert.deepEqual(await linesOf('items'), [
      'Sku,Quantity,Offsets,Weight,Stock',
      'A-1,2,"[-1, 300]",0.25,"{""north"": 4}"',
    ]);
  });

  it('have their variables and fields offered', () => {
    assert.deepEqual(seen[''].slice(0, 5), ['s', 'w', 'r', 'body', 'order']);
    assert.deepEqual(seen['order.Cu'].slice(0, 3), ['order.ID', 'order.Status', 'order.Customer']);
    assert.ok(seen['w.'].includes('w.status'));
    assert.deepEqual([seen['order.Lines.'], seen['nope.']], [[], []]);
  });

  it('are written as encoding/json writes them', (t) => {
    t.diagnostic(
      `${cases.length} values, of which Marshal writes ${cases.filter((entry) => !entry.WireError).length}`,
    );
    assert.ok(cases.length >= MIN_VALUES);
    return checkAll(cases, async ({ Name, Wire, WireError, wire }) =>
      assertSameWire(Name, Wire, WireError, wire),
    );
  });

  it("have a message's own text, to the space", () => {
    const messages = cases.filter(({ Text }) => Text);
    assert.ok(messages.length >= 9);
    return checkAll(messages, async ({ Text, text }) =>
      assert.equal(text.text, `<*>${Text}`, text.notes.join()),
    );
  });

  it("spend no style's text on descriptors", async () => {
    for (const style of STYLE_NAMES) {
      const { text, complete } = await named('message').value.render(
        withDefaults({ style, methods: 'off' }),
      );
      assert.ok(
        complete && text.length < 12_000 && text.includes('A-1'),
        `${style}: ${text.length}`,
      );
    }
  });

  it('show a message as its payload', () => {
    assert.equal(
      named('message').opened.replaceAll(/(<\*>)?<holds> /g, ''),
      '{Id:7 State:STATE_SHIPPED Items:[{Sku:A-1 Quantity:2 Offsets:[-1 300] Weight:0.25 Stock:map[north:4]} ' +
        '{Sku:B-2 Quantity:0 Offsets:<nil> Weight:0 Stock:<nil>}] CardToken:tok_hunter2 Labels:map[a:1 b:2] ' +
        'Placed:2025-03-01 12:00:00 +0000 UTC Timeout:1m30s Note:ring twice Extra:map[list:[a NULL_VALUE] n:1.5] ' +
        'Attachment:{TypeUrl:type.googleapis.com/shop.Item Value:{Sku:A-1 Quantity:2 Offsets:[-1 300] Weight:0.25 ' +
        'Stock:map[north:4]}} Gift:<*>false Signature:<nil>}',
    );
  });

  it("show an error's stack as functions and lines", () => {
    const line = lineOf(path.join(folder, 'store/store.go'), 'errors.Wrap(');
    const start = `<*>loading user: record not found <holds> {message:loading user cause:<*>record not found stack:[store.(*Store).Find (store.go:${line}) store.Run (`;
    assert.equal(named('wrapped with a stack').opened.slice(0, start.length), start);
    assert.ok(named('wrapped twice').opened.includes(start));
  });

  it('are redacted in fields, messages and attributes', () => {
    for (const { Name, redacted } of cases)
      for (const { text, notes } of redacted) assert.doesNotMatch(text + notes, /hunter2/, Name);
  });

  it('have literals as a person would write them', () => {
    assert.deepEqual(
      Object.fromEntries(Object.keys(WRITTEN).map((name) => [name, named(name).literal.text])),
      WRITTEN,
    );
    assert.match(
      named('email').literal.text,
      /v\.UnmarshalText\(\[\]byte\("orders@example\.com"\)\)/,
    );
    assert.match(named('SKU').literal.text, /shop\.ParseSKU\("B-2"\)/);
    assert.match(
      named('stats').literal.text,
      /\n\tstats\.Hits\.Store\(1\)\n[^]*\n\tstats\.Recent\.PushBack\("\/orders\/7"\)\n/,
    );
    assertLiteralsAreMet(cases, isOfService);
  });

  it('keep an error that cannot be rebuilt as one with its message, and say so', () => {
    for (const [name, code] of [
      ['private error', 'fmt.Errorf("after 3 tries: %w", shop.ErrSoldOut)'],
      ['syntax error', 'errors.New("unexpected end of JSON input")'],
    ]) {
      const { text, complete } = named(name).literal;
      assert.ok(text.includes(code) && text.includes('copied by its message') && !complete, text);
    }
  });

  it('have literals that all compile, and that come back equal', (t) => {
    for (const [index, { Name, handler, file }] of cases.entries()) {
      const home = path.join(folder, packageOf(handler));
      writeFileSync(
        path.join(home, `want${index}.go`),
        file.text.replace('\nvar want =', `\nvar want${index} =`),
      );
      const registration = `import "example.com/services/watch"\n\nfunc init() { watch.Pasted["${Name}"] = want${index} }`;
      writeFileSync(
        path.join(home, `pasted${index}.go`),
        `package ${packageOf(handler)}\n\n${registration}\n`,
      );
    }
    assertFormatted(folder);
    const verdicts = execFileSync(buildServices(folder), { encoding: 'utf8' })
      .trimEnd()
      .split('\n');
    const unequal = verdicts.filter((verdict) => !verdict.endsWith(': ""'));
    t.diagnostic(
      `${cases.length} compile; ${verdicts.length - unequal.length} of the ${verdicts.length} that are data are equal`,
    );
    assert.equal(verdicts.length, cases.filter(({ IsData }) => IsData).length);
    assert.ok(unequal.length <= (1 - MIN_SHARE_EQUAL) * verdicts.length, unequal.join('\n'));
    const saidToBeWhole = unequal.filter(
      (verdict) => named(verdict.split(':')[0]).literal.complete,
    );
    assert.deepEqual(saidToBeWhole, []);
  });

  it('have calls that run as tests', () => {
    const clean = servicesIn('services');
    for (const [handler, { text }] of tests)
      writeFileSync(path.join(clean, packageOf(handler), `${handler.split('.')[1]}_test.go`), text);
    assertFormatted(clean);
    const output = go(
      ['test', '-v', '-vet=off', ...FLAGS.flags, './web', './rpc', './store'],
      clean,
      TOOLCHAIN,
    );
    assert.deepEqual(output.match(/(?<=^--- )\w+: \w+/gm).sort(), [
      'PASS: TestServerAnnotate',
      'PASS: TestServerUpdate',
      'PASS: TestServicePlace',
      'SKIP: TestStoreFind',
    ]);
    assert.match(output, /200 updated shipped for u-7: leave at door, text\/plain/);
    assert.match(output, /201 \{"id":"7","note":"leave at door","user":"u-7"\}/);
    assert.match(output, /id:7 +labels:\{key:"tenant" +value:"t-1"\}/);
    assert.match(output, /fill in the \*gorm\.DB first/);
    assert.match(
      tests.get('store.Find').text,
      /\t\/\/ TODO: Fill this in\..*\n\tvar db \*gorm\.DB\n/,
    );
  });
});

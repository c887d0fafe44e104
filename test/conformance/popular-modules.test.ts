// What the first screen shows of the values of libraries that Spew has no entry for.

import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { Glances } from '../../src/meaning/glances';
import { settle } from '../../src/meaning/settling';
import { withDefaults } from '../../src/settings/definitions';
import { rootPath } from '../../src/snapshot/paths/value-path';
import {
  lackedBy,
  panelScreen,
  shownIn,
  startPopular,
  terminalScreen,
} from '../support/first-screens';
import { lines } from '../support/go-values';
import { checkAll } from '../support/oracle';
import { reopened } from '../support/saving';

/** At least this share of each group's values has all of its labels on the first screen. */
const LEAST_SHARES = { brief: 0.9, spew: 0.7 };
const GROUPS = ['first half', 'second half', 'set 2', 'set 3'];

const QUERY_ERROR = [
  '&QueryError("query failed") {',
  '  Table: "orders",',
  '  Attempt: 3,',
  '  cause: &fs.PathError("open /etc/shop.db: file does not exist") {',
  '    Op: "open",',
  '    Path: "/etc/shop.db",',
  '    Err: &errors.errorString("file does not exist"),',
  '  },',
  '},',
];

describe('the values of popular modules', () => {
  let debuggee, cases;
  before(async () => ({ debuggee, cases } = await startPopular()));
  after(() => debuggee?.close());

  const briefOf = (name) => shownIn(debuggee, `asked["${name}"]`, 'brief');
  const textOf = async (name) => (await briefOf(name)).text.trimEnd();
  /** Holds that the patterns follow each other within 40 lines. */
  async function assertShows(name, ...patterns) {
    const text = (await textOf(name)).split('\n', 40).join('\n');
    assert.match(text, new RegExp(patterns.map(({ source }) => source).join('[^]*')));
  }

  for (const [style, least] of Object.entries(LEAST_SHARES))
    for (const group of GROUPS)
      it(`have what a person came for on the first screen of ${style}: ${group}`, async (t) => {
        const all = cases.filter((entry) => entry.group === group);
        const misses = [];
        for (const { Name, CameFor, expression } of all) {
          const document = await shownIn(debuggee, expression, style, { hints: style === 'spew' });
          const screen = style === 'spew' ? await panelScreen(document) : terminalScreen(document);
          const lacked = lackedBy(screen, CameFor);
          if (lacked.length > 0) misses.push(`${Name} lacks ${lacked.join(', ')}`);
        }
        t.diagnostic(`${all.length - misses.length} of ${all.length}`);
        assert.ok(all.length >= 30 && 1 - misses.length / all.length >= least, misses.join('\n'));
      });

  it('have the same brief text after a save', () =>
    checkAll(
      cases.filter(({ group }) => group === 'first half'),
      async ({ expression }) => {
        const settings = withDefaults({ style: 'brief' });
        const value = await debuggee.inspect(expression);
        const saved = await reopened(value);
        assert.equal((await saved.render(settings)).text, (await value.render(settings)).text);
      },
    ));

  it('show the nodes of a Markdown document, each once and in their order', async () => {
    await assertShows(
      'markdown',
      /ast\.Heading\{/,
      /Level: 1/,
      /ast\.Paragraph\{/,
      /Destination: bytes "https:\/\/example\.com\/returns"/,
      /ast\.List\{/,
      /ast\.ListItem\{/,
      /ast\.ListItem\{/,
    );
    assert.doesNotMatch(await textOf('markdown'), /parent|prev|lastChild|see #/);
  });

  it('show the flags of a set with their values, and its arguments', () =>
    assertShows('flags', /"region"/, /\(sydney\)/, /"replicas"/, /\(12\)/, /args: \["web"\]/));

  it('show the entries of a cache, without the list that orders them', async () => {
    assert.equal(
      await textOf('cache'),
      lines(
        '&lru.Cache[string,User]{',
        '  lru: {',
        '    size: 128,',
        '    evictList.len: 3,',
        '    items: {',
        '      "annika": {Value: {ID: 4101, Name: "Annika", Email: "annika@example.com"}, …},',
        '      "bashir": {Value: {ID: 4102, Name: "Bashir", Email: "bashir@example.com"}, …},',
        '      "chiara": {Value: {ID: 4103, Name: "Chiara", Email: "chiara@example.com"}, …},',
        '    },',
        '    …',
        '  },',
        '  … 4 private fields',
        '}',
      ).trimEnd(),
    );
  });

  it('show the routes of a router', () =>
    assertShows(
      'router',
      /func main\.showCustomer, pattern: "\/customers\/\{id\}"/,
      /mGET: \{handler: func main\.listOrders, pattern: "\/orders"/,
      /mPOST: \{handler: func main\.createOrder, pattern: "\/orders"/,
    ));

  it('show the counts of metrics', async () => {
    await assertShows('vector', /\["GET", "200"\]/, /: 1742,/, /\["POST", "503"\]/, /: 19,/);
    await assertShows('vector', /requests_total/);
    await assertShows('histogram', /bits of 29\.375, count: 48/, /\[31, 17\]/, /\[0\.25, 2\.5\]/);
  });

  it('show the scalars of a YAML document and of a cty value', async () => {
    await assertShows('yaml', /"image"/, /"shop"/, /"8080"/, /"8443"/, /"memory"/, /"512Mi"/);
    await assertShows('cty', /"ami": "ami-5521"/, /"count": big\.Float\(37\)/, /"north", "south"/);
  });

  it('show an error as the tree of what it wraps, with types and fields', async () => {
    const within = (start, indent) =>
      QUERY_ERROR.map((line, index) => indent + (index === 0 ? start : '') + line);
    assert.deepEqual((await textOf('wrapped')).split('\n'), [
      '&fmt.wrapError("checkout: query failed") {',
      ...within('err: ', '  '),
      '}',
    ]);
    assert.deepEqual((await textOf('joined')).split('\n'), [
      '&errors.joinError("query failed\\nrollback: file already closed") {',
      '  errs: [',
      ...within('', '    '),
      '    &fmt.wrapError("rollback: file already closed") {',
      '      err: &errors.errorString("file already closed"),',
      '    },',
      '  ],',
      '}',
    ]);
    await assertShows(
      'own list of errors',
      /^Problems\("2 errors"\) \[/,
      /Path: "\/etc\/shop\.db"/,
      /&Report\("2 errors"\) \{count: 2\}/,
    );
    await assertShows('error in a field', /Err: &fmt\.wrapError\(/, /Attempt: 3/, /Op: "open"/);
  });

  it('have a few words in a glance, where an error is its message', async () => {
    const glanceOf = async (expression) => {
      const context = await (await debuggee.inspect(expression)).contextFor({});
      const path = rootPath(context.snapshot.root, context.snapshot.address);
      const limits = { characters: 200, levels: 2 };
      return (await settle([context.meaning], () => new Glances(context).of(path, limits))).text;
    };
    assert.equal(await glanceOf('asked["wrapped"]'), '"checkout: query failed"');
    assert.equal(await glanceOf('asked["cache"]'), '&lru.Cache[string,User]{…}');
    assert.equal(await glanceOf('asked["nils in fields"].(Outcome).Problems'), 'nil');
    assert.equal(await glanceOf('asked["nils in fields"].(Outcome).Err'), '(*Report)(nil)');
  });

  it('never hide a nil behind a text', async () => {
    assert.equal(await textOf('nil slice'), 'Problems(nil)');
    assert.equal(await textOf('nil pointer'), '(*Report)(nil)');
    assert.equal(
      await textOf('nils in fields'),
      'Outcome{Problems: nil, Report: nil, Err: (*Report)(nil)}',
    );
  });

  it('tell a float from an integer', async () => {
    assert.equal(await textOf('numbers'), '[]any [3, 3.0]');
  });

  it('show the capacity that a few bytes keep alive', () =>
    assertShows('packet', /Header: \(cap=65536\) bytes 0x\w{32},\n {2}Copy: bytes 0x\w{32},/));

  it('show 64 KiB of bytes as one screen, and name the rest', async () => {
    for (const [name, row] of [
      ['bytes', /^ {2}00000[\da-f]{2}0 {2}([\da-f]{2} +){16}\|.{16}\|$/],
      ['text', /^ {2}"a line of a log\\n"$/],
    ]) {
      const { text, complete } = await briefOf(name);
      const all = text.trimEnd().split('\n');
      assert.deepEqual(
        [all.length, all.filter((line) => row.test(line)).length, all.at(-2), complete],
        [40, 37, '  … 64944 more bytes: v.([]uint8)[592:]', false],
      );
    }
  });
});

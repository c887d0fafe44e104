// The values that the generic reader is tested on.

let gettersRun = 0;

class Order {
  #secret = 'private';
  constructor(id) {
    this.id = id;
    this.lines = [{ name: 'tea', price: 2.5, order: this }];
  }
  get total() {
    return ++gettersRun + this.#secret.length;
  }
}

function main() {
  const order = new Order(7);
  const shared = { note: 'shared' };
  const plain = {
    text: 'it\'s "quoted" `all`\n\t\\n é 😀 \0',
    'content-type': 'text/plain',
    numbers: [1, -0, 0.1, 1e21, NaN, -Infinity, 2n ** 70n],
    flags: [true, false, null, undefined],
    empty: [{}, []],
    twice: [shared, shared, { note: 'shared' }],
  };
  const odd = {
    get lazy() {
      return ++gettersRun;
    },
    table: new Map([
      ['a', { n: 1 }],
      [{ key: 2 }, 'b'],
    ]),
    set: new Set(['x', shared]),
    when: new Date(1e12),
    pattern: /a+/g,
    bytes: Uint8Array.of(1, 2, 255),
    hook: function hook() {},
    holes: Object.assign([], { 0: 'first', 3: 'last', extra: 1 }),
    proxy: new Proxy({ inner: 1 }, { get: () => ++gettersRun }),
    [Symbol('tag')]: 1,
    hidden: new (class Hidden {
      #owner = this;
      owner = () => this.#owner;
    })(),
  };
  odd.table.set('self', odd.table);
  const buffer = Uint8Array.of(1, 2, 3, 4).buffer;
  const builtIn = {
    symbol: Symbol('tag'),
    buffer,
    shared: new SharedArrayBuffer(2),
    window: new DataView(buffer, 1, 2),
    url: new URL('https://example.com/a?b=1#c'),
    query: new URLSearchParams('a=1&b=two'),
    namesake: new (class URL {
      own = 1;
    })(),
    weak: [new WeakMap([[shared, 1]]), new WeakSet([buffer])],
    big: new ArrayBuffer(3000),
  };
  const long = `${'0123456789'.repeat(20_000)}end`;
  const many = Array.from({ length: 2500 }, (_, index) => index);
  const sparse = Object.assign([], { 3000: 'far' });
  let doubled = { leaf: 1 };
  for (let level = 0; level < 30; level++) doubled = { left: doubled, right: doubled };
  for (var round = 1; round <= 2; round++) {
    // eslint-disable-next-line no-debugger
    debugger;
    order.lines[0].price += round;
  }
  return [plain, odd, builtIn, long, many, sparse, doubled, gettersRun];
}

main();

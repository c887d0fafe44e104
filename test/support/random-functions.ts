// Makes seeded random Go functions, each of which returns a text of all that it has worked out.

import { generator } from './seeded';

const INTEGERS = {
  int8: 8,
  int16: 16,
  int32: 32,
  int64: 64,
  int: 64,
  uint8: 8,
  uint16: 16,
  uint32: 32,
  uint64: 64,
  uint: 64,
  uintptr: 64,
};
const INTEGER_TYPES = Object.keys(INTEGERS);
const FLOAT_TYPES = ['float32', 'float64'];
const NUMBER_TYPES = [...INTEGER_TYPES, ...FLOAT_TYPES];
const SCALAR_TYPES = [...NUMBER_TYPES, 'string', 'bool'];
const STRINGS = ['""', '"a"', '"héllo"', '"世\\xff界"', '"\\t\\"q\\""', '`0123456789`'];
const FLOATS = [
  '0',
  '1',
  '0.1',
  '-2.5',
  '1e-7',
  '123456.789',
  '3e38',
  '1.0/3',
  '16777217',
  '0x1p-140',
];

class FunctionMaker {
  labels = [];
  lastName = 0;

  constructor(seed) {
    this.below = generator(seed);
    this.types = [this.pick(INTEGER_TYPES), this.pick(NUMBER_TYPES), this.pick(SCALAR_TYPES)];
    this.variables = [...this.types, ...this.types].map((type, at) => ({ name: `v${at}`, type }));
    this.elem = this.pick(this.types);
  }

  pick(list) {
    return list[this.below(list.length)];
  }

  oneOf(...makers) {
    return this.pick(makers)();
  }

  constant(type) {
    if (type === 'bool') return this.pick(['true', 'false']);
    if (type === 'string') return this.pick(STRINGS);
    if (FLOAT_TYPES.includes(type)) return `(${this.pick(FLOATS)})`;
    const bits = INTEGERS[type];
    const edge =
      (1n << BigInt(this.pick([0, 3, 7, 31, 32, 53, bits - 1, bits]))) + BigInt(this.below(5) - 2);
    const noise = BigInt(this.below(2 ** 32)) * BigInt(this.below(2 ** 32));
    const value = this.pick([edge, -edge, noise, BigInt(this.below(20))]);
    return `(${(type.startsWith('u') ? BigInt.asUintN : BigInt.asIntN)(bits, value)})`;
  }

  /** It is never a constant, so the compiler has no overflow to refuse. */
  expression(type, depth = 3) {
    const named = this.variables.filter((each) => each.type === type);
    if (depth === 0 || this.below(8) === 0)
      return named.length > 0 && this.below(4) > 0
        ? this.pick(named).name
        : `id[${type}](${this.constant(type)})`;
    const part = (other = type) => this.expression(other, depth - 1);
    if (type === this.elem && this.below(8) === 0) return this.element(part);
    if (type === 'bool') return this.condition(part);
    if (type === 'string') return this.text(part);
    return FLOAT_TYPES.includes(type) ? this.float(type, part) : this.integer(type, part);
  }

  /** One index in some twenty is left free to be out of range. */
  element(part) {
    const list = this.pick(['list', 'part', 'array']);
    const limit = this.below(20) === 0 ? '7' : `uint(len(${list}))`;
    return `${list}[uint(${part(this.types[0])})%${limit}]`;
  }

  integer(type, part) {
    const other = this.pick(INTEGER_TYPES);
    return this.oneOf(
      () => `(${part()} ${this.pick(['+', '-', '*', '&', '|', '^', '&^'])} ${part()})`,
      () =>
        `(${part()} ${this.pick(['+', '-', '*'])} ${part()} ${this.pick(['*', '|', '&', '-'])} ${this.constant(type)})`,
      () =>
        `(${part()} ${this.pick(['/', '%'])} ${this.below(12) === 0 ? part() : `(${part()} | 1)`})`,
      () =>
        `(${part()} ${this.pick(['<<', '>>'])} ${this.pick([this.below(7), `(uint8(${part(other)}) % 70)`])})`,
      () => `(${part()} + 1<<(uint(${part(other)})%66))`,
      () => `(${this.pick(['-', '^', '+'])} ${part()})`,
      () => `${type}(${part(other)})`,
      () => `${type}(int32(bounded(${part(this.pick(FLOAT_TYPES))})))`,
      () => `${type}(len(${part('string')}))`,
      () => `${this.pick(['min', 'max'])}(${part()}, ${part()})`,
    );
  }

  /** A product is converted, so that no processor fuses it with a sum. */
  float(type, part) {
    return this.oneOf(
      () => `(${part()} ${this.pick(['+', '-', '/'])} ${part()})`,
      () => `${type}(${part()} * ${this.pick([part(), this.constant(type)])})`,
      () => `(- ${part()})`,
      () => `${type}(${part(this.pick(NUMBER_TYPES))})`,
      () => `${this.pick(['min', 'max'])}(${part()}, ${part()})`,
    );
  }

  condition(part) {
    const type = this.pick([...this.types, 'string', 'float32'].filter((each) => each !== 'bool'));
    return this.oneOf(
      () => `(${part(type)} ${this.pick(['==', '!=', '<', '<=', '>', '>='])} ${part(type)})`,
      () => `(${part(type)} < ${this.constant(type)})`,
      () => `(${part()} ${this.pick(['&&', '||', '!='])} !${part()})`,
    );
  }

  text(part) {
    return this.oneOf(
      () => `(${part()} + ${part()})`,
      () => `(${part()} + "wxyz")[${this.below(3)}:${2 + this.below(3)}]`,
      () => `string(rune(${part(this.pick(INTEGER_TYPES))}))`,
      () => `string([]${this.pick(['byte', 'rune'])}(${part()}))`,
      () => `fmt.Sprintf("${this.verb()}", ${part(this.pick(SCALAR_TYPES))})`,
    );
  }

  verb() {
    const flags = [...'+-# 0'].filter(() => this.below(4) === 0).join('');
    const [width, precision] = [this.below(25), `.${this.below(12)}`].map((each) =>
      this.below(3) ? '' : each,
    );
    return `%${flags}${width}${precision}${this.pick([...'vvvddxXobcqUeEfgGst'])}`;
  }

  statements(depth) {
    return Array.from({ length: 2 + this.below(3) }, () => this.statement(depth)).join('\n');
  }

  statement(depth) {
    const { name, type } = this.pick(this.variables);
    const twin = this.variables.findLast((each) => each.type === type).name;
    const operators =
      type in INTEGERS
        ? ['', '+', '-', '*', '^', '&^', '|']
        : FLOAT_TYPES.includes(type)
          ? ['', '-', '/']
          : [''];
    const item = () => this.expression(this.elem, 2);
    // A text is cut short, so that a loop cannot double it again and again.
    const value = () =>
      type === 'string' ? `clipped(${this.expression(type)})` : this.expression(type);
    if (depth > 0 && this.below(5) < 2) return this.compound(depth - 1);
    return this.oneOf(
      () => `${name} ${this.pick(operators)}= ${value()}`,
      () => `${name} = ${value()}`,
      () => `${name}, ${twin} = ${twin}, ${value()}`,
      () => `${this.variables[0].name}${this.pick(['++', '--', ' >>= 1', ' <<= 3'])}`,
      () =>
        `${this.element((other) => this.expression(other, 0))} = ${this.variables.find((each) => each.type === this.elem).name}`,
      () => this.sliceChange(item),
      () => `text += fmt.Sprintf("${this.verb()};", ${this.pick([name, name, 'part', 'array'])})`,
      () => this.jump(),
    );
  }

  sliceChange(item) {
    return this.oneOf(
      () => `list = append(list, ${item()})`,
      () => `part = append(part, ${item()}, ${item()})`,
      () => `part = list[${this.below(2)}:${this.pick(['2', '3', '2:3', 'cap(list)', ''])}]`,
      () => `part = array[${this.below(3)}:]`,
      () => `copy(list[1:], ${this.pick(['part', 'list', 'array[:]'])})`,
      () => `array = [3]${this.elem}(list)`,
    );
  }

  jump() {
    const label = this.pick([...this.labels, undefined]);
    const jump = label ? `${this.pick(['break', 'continue'])} ${label}` : 'text += "."';
    return `if ${this.expression('bool', 2)} { ${jump} }`;
  }

  compound(depth) {
    const block = () => this.statements(depth);
    return this.oneOf(
      () => `if ${this.expression('bool')} {\n${block()}\n} else {\n${block()}\n}`,
      () => this.loop(block),
      () =>
        `switch uint8(${this.expression(this.types[0], 2)}) % 4 {\ncase 0, 3:\n${block()}\n${this.pick(['fallthrough', 'break', ''])}\ndefault:\n${block()}\ncase 1:\n}`,
      () => this.closure(block),
    );
  }

  loop(block) {
    const label = `loop${++this.lastName}`;
    const header = this.pick([
      'i := 0; i < 3; i++',
      'i := range 2',
      'i := range array',
      'i := range "é世"',
      'i := range part[:min(len(part), 3)]',
    ]);
    this.labels.push(label);
    const body = block();
    this.labels.pop();
    return `${label}:\nfor ${header} {\nif v0 += ${this.types[0]}(i); i > 5 { break ${label} }\n${body}\n}`;
  }

  closure(block) {
    const outer = this.labels.splice(0);
    const body = block();
    this.labels = outer;
    return `${this.pick(['', '', 'defer '])}func() {\n${body}\n}()`;
  }

  function(name) {
    const { elem, variables } = this;
    const items = () => Array.from({ length: 3 }, () => this.constant(elem)).join(', ');
    return `func ${name}() (text string) {
defer report(&text)
${variables.map(({ name, type }) => `var ${name} ${type} = ${this.constant(type)}`).join('\n')}
list, array := []${elem}{${items()}}, [3]${elem}{${items()}}
part := list[1:]
${this.statements(2)}
${this.statements(2)}
return text + fmt.Sprintln(${variables.map(({ name }) => name).join(', ')}, list, cap(list), part, array)
}`;
  }
}

/** Gives the source of each function by its name. A function depends on its own seed alone. */
export function randomFunctions(firstSeed, count) {
  const seeds = Array.from({ length: count }, (_, at) => firstSeed + at);
  return new Map(
    seeds.map((seed) => [`case${seed}`, new FunctionMaker(seed).function(`case${seed}`)]),
  );
}

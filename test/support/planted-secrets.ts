// Makes Go values of random shapes with a secret in each, and the expressions that reach it.

import { picker } from './seeded';

const KEY_SPELLINGS = [
  '["token"]',
  '[`token`]',
  '[ "token" ]',
  '["to"+"ken"]',
  '[word]',
  '["\\x74oken"]',
];

/**
 * Each gives a type, a value of it, and the ways from that value to its secret `S`. `O` is a text that
 * is no secret. `declare` names a type.
 */
const CARRIERS = [
  (declare) => [
    declare('struct{ Open, Password string }'),
    '{O, S}',
    ['.Password', '.Password[2:]'],
  ],
  (declare) => [declare('struct{ Open string; P string `json:"password"` }'), '{O, S}', ['.P']],
  (declare) => [
    declare('struct{ Open string; apiKey []byte }'),
    '{O, []byte(S)}',
    ['.apiKey', '.apiKey[1:]'],
  ],
  (declare) => [declare('struct{ Open string; Secret *string }'), '{O, ref(S)}', ['.Secret']],
  (declare) => [
    declare('struct{ Open string; Credential any }'),
    '{O, S}',
    ['.Credential', '.Credential.(string)'],
  ],
  (declare) => [declare('struct{ Open string; Token }'), '{O, Token{S}}', ['.V', '.Token.V']],
  (declare) => [declare('struct{ Open string; *Token }'), '{O, &Token{S}}', ['.V', '.Token']],
  (declare) => [
    declare('struct{ Open, Secret, Log string; Buffer []byte }'),
    '{O, S, "sent " + S + ".", []byte("--" + S)}',
    ['.Secret'],
  ],
  (declare) => [
    declare('struct{ Open, Password string }', 'String() string { return v.Open + v.Password }'),
    '{O, S}',
    ['.Password', '.String()'],
  ],
  (declare) => [
    declare(
      'struct{ Open, password string }',
      'MarshalJSON() ([]byte, error) { return json.Marshal(v.Open + v.password) }',
    ),
    '{O, S}',
    ['.password'],
  ],
  () => ['map[string]string', '{"open": O, "token": S}', KEY_SPELLINGS],
  () => ['map[string]any', '{"open": O, "token": []string{S}}', KEY_SPELLINGS],
  () => ['map[any]any', '{1: O, "token": S}', []],
  () => [
    'http.Header',
    '{"Accept": {O}, "Authorization": {"Bearer " + S}}',
    ['["Authorization"][0]', '.Get("authorization")'],
  ],
  () => ['json.RawMessage', '(`{"open":"` + O + `","password":"` + S + `"}`)', ['[36:]']],
  () => [
    'string',
    '(`{"open":"` + O + `","a":[{"secret":{"b":"` + S + `"}}]}`)',
    ['[3:]', '[40:]'],
  ],
  () => ['string', '(`{"open":"` + O + `","body":"{\\"token\\":\\"` + S + `\\"}"}`)', []],
  () => ['string', '("postgres://" + O + ":" + S + "@db/shop")', []],
  () => ['[]string', '{"HOME=" + O, "DB_PASSWORD=" + S}', ['[1]', '[1][12:]']],
  (declare) => [
    declare('struct{ Open string; Ctx context.Context }'),
    '{O, context.WithValue(context.Background(), "token", S)}',
    ['.Ctx', '.Ctx.(data).val', '.Ctx.Value("token")'],
  ],
];

/** Each wraps a type and a value, and gives the step from the new value to the old. */
const WRAPPERS = [
  (type, value, declare) => [declare(`struct{ N int; In ${type} }`), `{1, ${value}}`, '.In'],
  (type, value) => [`[]${type}`, `{${value}}`, '[0]'],
  (type, value) => [`[1]${type}`, `{${value}}`, '[len("a")-1]'],
  (type, value) => [`map[int]${type}`, `{4: ${value}}`, '[4]'],
  (type, value) => [`map[string]${type}`, `{"in": ${value}}`, '["in"]'],
  (type, value, declare) => [declare(`struct{ To *${type} }`), `{ref(${value})}`, '.To', true],
];

/** Gives the source of planted.go, and for each of its variables the secret and the expressions. */
export function plantedSecrets(seed) {
  const pick = picker(seed);
  const word = (start) =>
    start + Array.from({ length: 12 }, () => pick([...'bcdfgjkmpqvwxz'])).join('');
  const declarations = [];
  const declare = (type, method) => {
    const name = `T${declarations.length}`;
    declarations.push(`type ${name} ${type}\n${method ? `func (v ${name}) ${method}\n` : ''}`);
    return name;
  };
  const plants = CARRIERS.map((carrier, index) => {
    const [secret, open, name] = [word('hush'), word('open'), `v${index}`];
    const [carried, literal, ways] = carrier(declare);
    let type = carried;
    let value = type + literal.replace(/\bS\b/g, `"${secret}"`).replace(/\bO\b/g, `"${open}"`);
    const steps = [];
    for (let count = pick([0, 1, 2, 3]); count > 0; count--) {
      const [outer, own, step, isPointer] = pick(WRAPPERS)(type, value, declare);
      [type, value] = [outer, outer + own];
      steps.unshift((operand) => (isPointer ? `(*${operand}${step})` : operand + step));
    }
    const holder = steps.reduce((operand, step) => step(operand), name);
    const respell = (text) =>
      pick([text, `(${text})`, ` ${text} `, `${name}, ${text}`, `fmt.Sprint(${text})`]);
    const direct = ways.map((way) => holder + way);
    const expressions = [holder, ...direct, ...[holder, ...direct].map(respell)];
    return { name, value, secret, open, expressions: [...new Set(expressions)] };
  });
  const source = `package main

import ("context"; "encoding/json"; "fmt"; "io"; "net/http"; "runtime")

func ref[T any](value T) *T { return &value }

${declarations.join('')}
func init() {
	plant = func() {
		word := "token"
${plants.map(({ name, value }) => `\t\t${name} := ${value}\n`).join('')}
		runtime.Breakpoint()
		fmt.Fprint(io.Discard, word, ${plants.map(({ name }) => name).join(', ')})
	}
}
`;
  return { source, plants };
}

/** Tells whether a text has a piece of a secret: as it is, as the numbers of its bytes, or in base64. */
export function reveals(text, secret) {
  const bytes = (pattern, radix) =>
    [...text.matchAll(pattern)].map(([, digits]) => String.fromCharCode(parseInt(digits, radix)));
  const forms = [
    text,
    bytes(/\b(\d{2,3})\b/g, 10).join(''),
    bytes(/\b(?:0x)?([\da-f]{2})\b/g, 16).join(''),
    ...(text.match(/[\da-f]{12,}/g) ?? []).map((run) => Buffer.from(run, 'hex').toString()),
    ...(text.match(/[\w+/]{8,}/g) ?? []).map((run) => Buffer.from(run, 'base64').toString()),
  ].join('\n');
  const size = Math.min(7, secret.length);
  return [...secret.slice(size - 1)].some((_, at) => forms.includes(secret.slice(at, at + size)));
}

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { parseInvocation } from '../../src/cli/arguments';
import { secretNames, singlePatterns } from '../../src/settings/secret-patterns';

const NAMES = ['User', 'Password', 'APIToken', 'Key42', 'Port'];

/** Gives the names that are masked after some `--set` flags. */
function maskedBy(setting, ...typed) {
  const flags = typed.flatMap((each) => ['--set', `${setting}=${each}`]);
  const patterns = parseInvocation([...flags, 'app', 'x']).choices[setting];
  const { matches } = secretNames(singlePatterns(patterns));
  return NAMES.filter((name) => matches(name));
}

for (const setting of ['redact', 'agentRedact'])
  describe(`${setting}, as people type it,`, () => {
    for (const typed of [
      ['["password","token"]'],
      ['password,token'],
      ['password, token'],
      ['password token'],
      ['password;token'],
      ['password|token'],
      ['password', 'token'],
      ['["password"]', 'token'],
      ["['password','token']"],
      ['[password,token]'],
      ['[“password”, “token”]'],
      ['‘password’,‘token’'],
      ['"password,token"'],
      ['["password","token",]'],
      ['["password,token"]'],
      ['[]string{"password", "token"}'],
      ['/password/i', '/token/'],
      ['/password|token/i'],
      ['(?i)password', '\\Aapitoken\\z'],
    ])
      it(`masks what was meant: ${typed.join(' and ')}`, () =>
        assert.deepEqual(maskedBy(setting, ...typed), ['Password', 'APIToken']));

    it("keeps a regular expression's own commas and brackets", () => {
      assert.deepEqual(maskedBy(setting, 'key\\d{1,3}'), ['Key42']);
      assert.deepEqual(maskedBy(setting, '[0-9]'), ['Key42']);
    });

    for (const [typed, cause] of [
      ['"password', /a quote has no partner/],
      ['*token*', /written \.\* here/],
      ['[[:alpha:]]+key', /not in JavaScript/],
      ['pass(word', /unterminated group/],
    ])
      it(`is refused with the cause: ${typed}`, () =>
        assert.throws(() => maskedBy(setting, typed), cause));
  });

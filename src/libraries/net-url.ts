import { stringCode } from '../go/code/string-code';
import { hex } from '../go/quote';
import { decodeGoString, encodeGoString } from '../go/strings';
import { fieldIndex } from '../snapshot/values/types';
import type { Value } from '../snapshot/values/values';
import type { Library } from './toolkit/entry';
import { boolean, field, string } from './toolkit/fields';

// The characters that each part of a URL escapes.
const IN_PATH = /[^\w\-.~$&+,/:;=@]/gu;
const IN_FRAGMENT = /[^\w\-.~$&+,/:;=?@!()*]/gu;
const IN_HOST = /[^\w\-.~!$&'()*+,;=:[\]<>"]/gu;
const IN_USER = /[^\w\-.~$&+,;=]/gu;

function escape(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (char) =>
    Array.from(encodeGoString(char), (byte) => `%${hex(byte, 2).toUpperCase()}`).join(''),
  );
}

/** Keeps the URL's original escaping, `raw`, if that is a valid encoding of `text`. */
function asSpelled(text: string, raw: string, unsafe: RegExp): string {
  const isValid = raw !== '' && raw.replace(/[!'()*[\]]|%[\da-f]{2}/gi, '').search(unsafe) < 0;
  const decoded = raw.replace(/(%[\da-f]{2})+/gi, (run) =>
    decodeGoString(Uint8Array.from(run.split('%').slice(1), (pair) => parseInt(pair, 16))),
  );
  return isValid && decoded === text ? raw : escape(text, unsafe);
}

function userinfoString(user: Value): string {
  const name = escape(string(field(user, 'username')), IN_USER);
  return boolean(field(user, 'passwordSet'))
    ? `${name}:${escape(string(field(user, 'password')), IN_USER)}`
    : name;
}

function urlString(url: Value): string {
  const part = (name: string): string => string(field(url, name));
  const scheme = part('Scheme') && `${part('Scheme')}:`;
  const query = boolean(field(url, 'ForceQuery')) || part('RawQuery') ? `?${part('RawQuery')}` : '';
  const fragment =
    part('Fragment') && `#${asSpelled(part('Fragment'), part('RawFragment'), IN_FRAGMENT)}`;
  if (part('Opaque')) return scheme + part('Opaque') + query + fragment;

  const user = field(url, 'User').kind === 'nil' ? '' : `${userinfoString(field(url, 'User'))}@`;
  const authority = user + escape(part('Host'), IN_HOST);
  const omitsHost = fieldIndex(url.type, 'OmitHost') >= 0 && boolean(field(url, 'OmitHost'));
  const start =
    scheme + (authority || (scheme && part('Path') && !omitsHost) ? `//${authority}` : '');
  let path = part('Path') === '*' ? '*' : asSpelled(part('Path'), part('RawPath'), IN_PATH);
  if (part('Host') && /^[^/]/.test(path)) path = `/${path}`;
  // Without `./`, the first segment would be taken for a scheme.
  if (!start && /^[^/]*:/.test(path)) path = `./${path}`;
  return start + path + query + fragment;
}

export const NET_URL: Library = {
  types: {
    'net/url.URL': { methods: { onPointer: true, String: urlString } },
    'net/url.Userinfo': {
      methods: { onPointer: true, String: userinfoString },
      literal: {
        uses: ['User', 'UserPassword'],
        pointer(user, { scope }) {
          const [name, password] = ['username', 'password'].map((part) =>
            stringCode(string(field(user, part))),
          );
          if (!boolean(field(user, 'passwordSet'))) return scope.call('net/url', 'User', name);
          return scope.call('net/url', 'UserPassword', name, password);
        },
      },
    },
  },
};

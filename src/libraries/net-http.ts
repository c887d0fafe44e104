import type { Library } from './toolkit/entry';
import { byVariable } from './toolkit/recipe';

export const NET_HTTP: Library = {
  types: {
    'net/http.noBody': { literal: { ...byVariable('net/http', 'NoBody'), isConcrete: true } },
  },
};

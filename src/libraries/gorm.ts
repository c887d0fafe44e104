// This file covers gorm, and `database/sql` below it.

import type { Library } from './toolkit/entry';

export const GORM: Library = {
  types: {
    'database/sql.DB': { isResource: true },
    'database/sql.Tx': { isResource: true },
    'gorm.io/gorm.DB': { isResource: true },
  },
};

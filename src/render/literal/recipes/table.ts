import { isExported } from '../../../go/type-syntax';
import { qualifiedName } from '../../../snapshot/values/types';
import type { Field, GoType } from '../../../snapshot/values/types';
import { giveUp } from '../../../libraries/toolkit/fields';
import { call } from '../../../go/code/code';
import type { PackageScope } from '../package-scope';
import { CONTEXT_RECIPES } from '../../../libraries/context';
import { DATA_RECIPES } from './data';
import { ERROR_RECIPES } from '../../../libraries/errors';
import type { Recipe } from './recipe';
import { TIME_RECIPES } from '../../../libraries/time/literal';

const RECIPES = new Map(
  Object.entries({ ...TIME_RECIPES, ...ERROR_RECIPES, ...CONTEXT_RECIPES, ...DATA_RECIPES }),
);
const LOCKS = /^sync\.(Mutex|RWMutex|WaitGroup)$/;
const PROTOBUF_STATE = 'google.golang.org/protobuf/internal/impl.MessageState';

const CONVERTED_TIME: Recipe = {
  value(time, builder) {
    const type = builder.types.of(time.type) ?? giveUp();
    return call(type, TIME_RECIPES['time.Time'].value?.(time, builder) ?? giveUp());
  },
};

/** As in `type Date time.Time`. */
function isDefinedAsTime({ fields }: GoType): boolean {
  return fields.length === 3 && fields[0].path === 'time' && fields[0].name === 'wall';
}

export function recipeFor(type: GoType, scope: PackageScope): Recipe | undefined {
  const { syntax } = type;
  if (syntax.form !== 'named' || !syntax.path) return undefined;
  // Within its own package, a private type is wanted as itself and not as an interface.
  if (syntax.path === scope.home.path && !isExported(syntax.name)) return undefined;
  return RECIPES.get(qualifiedName(type)) ?? (isDefinedAsTime(type) ? CONVERTED_TIME : undefined);
}

/** A rebuilt lock should be free, whatever state this one is in. */
export function isLock(type: GoType): boolean {
  return type.kind === 'struct' && LOCKS.test(qualifiedName(type));
}

/** What a protobuf message keeps about itself, apart from its payload. */
export function isBookkeeping(struct: GoType, { name, type }: Field): boolean {
  if (name === 'XXX_sizecache' || qualifiedName(type) === PROTOBUF_STATE) return true;
  return name === 'sizeCache' && qualifiedName(struct.fields[0].type) === PROTOBUF_STATE;
}

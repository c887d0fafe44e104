import { qualifiedName } from '../snapshot/values/types';
import type { Library } from './toolkit/entry';

const MESSAGE_STATE = 'google.golang.org/protobuf/internal/impl.MessageState';

export const PROTOBUF: Library = {
  types: {},
  // A generated message keeps its descriptor and its encoded size beside its payload.
  isBookkeeping(struct, { name, type }) {
    if (name === 'XXX_sizecache' || qualifiedName(type) === MESSAGE_STATE) return true;
    return name === 'sizeCache' && qualifiedName(struct.fields[0].type) === MESSAGE_STATE;
  },
};

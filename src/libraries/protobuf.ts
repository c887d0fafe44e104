import { qualifiedName } from '../snapshot/values/types';
import type { Library } from './toolkit/entry';

const MESSAGE_STATE = 'google.golang.org/protobuf/internal/impl.MessageState';
const ENUM_STRING =
  /^\{\s*return protoimpl\.X\.EnumStringOf\(x\.Descriptor\(\), protoreflect\.EnumNumber\(x\)\)\s*\}$/;
const MESSAGE_STRING = /^\{\s*return protoimpl\.X\.MessageStringOf\(x\)\s*\}$/;

export const PROTOBUF: Library = {
  types: {},
  // A generated message keeps its descriptor and its encoded size beside its payload.
  isBookkeeping(struct, { name, type }) {
    if (name === 'XXX_sizecache' || qualifiedName(type) === MESSAGE_STATE) return true;
    return name === 'sizeCache' && qualifiedName(struct.fields[0].type) === MESSAGE_STATE;
  },
  // Of several names for one number, both the descriptor and the map give the first.
  generatedMethod(typeName, body) {
    if (ENUM_STRING.test(body)) return { namesIn: `${typeName}_name` };
    return MESSAGE_STRING.test(body)
      ? { declined: "a protobuf message's text comes from protobuf's own runtime" }
      : undefined;
  },
};

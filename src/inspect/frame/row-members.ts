import type { ViewContext } from '../../meaning/context';
import { FieldFilter, pathsOf, withoutBlanks } from '../../meaning/field-filter';
import type { Body } from '../../meaning/outline/nodes';
import type { Members } from '../../snapshot/paths/value-path';

interface ListedMembers {
  members: Members;
  /** So many fields are left out as zero or internal, and so many elements or entries were not read. */
  hidden: number;
  unread: number;
}

/** Picks the members that get a row. The user's own struct has all of its fields, as any may change next. */
export function rowMembers(
  body: Body,
  { settings }: ViewContext,
  showsAll: boolean,
): ListedMembers {
  const { path, members } = body;
  const { value } = path;
  if (value.kind !== 'struct')
    return { members, hidden: 0, unread: 'length' in value ? value.length - members.count : 0 };
  const all = withoutBlanks(path, new FieldFilter(settings).members(path));
  const isOwn = !body.isLibrarys && body.privateFields === 0;
  if (isOwn || members.count === 0) return { members: all, hidden: 0, unread: 0 };
  const picked = pathsOf(members);
  const others = pathsOf(all).filter(({ slot }) => !picked.some((each) => each.slot === slot));
  const listed = showsAll ? [...picked, ...others] : picked;
  return {
    members: { count: listed.length, at: (index) => listed[index] },
    hidden: showsAll ? 0 : others.length,
    unread: 0,
  };
}

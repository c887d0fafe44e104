// Writes one goroutine's whole stack for a model, with the line of source that each frame is at.

import { getOrMake } from '../../base/collections';
import { commentText } from '../../go/quote';
import { readText } from '../../go/workspace/disk';
import { currentStop } from '../../session/session';
import { MAX_FRAMES, placeText, stackOf, usersFrame } from '../../session/user-frames';
import type { AgentFrame } from './values';

const MAX_LINE = 120;

export async function stackText(
  { session }: AgentFrame,
  goroutine: number,
  maxLines: number,
): Promise<string> {
  currentStop(session.state);
  const stack = await stackOf(session.adapter, goroutine);
  const own = stack.indexOf(usersFrame(stack) ?? stack[0]);
  const files = new Map<string, string[]>();
  const lines = stack.slice(0, maxLines).map((frame, depth) => {
    const file = frame.source?.path ?? '';
    const code = getOrMake(files, file, () =>
      (file.endsWith('.go') ? (readText(file) ?? '') : '').split('\n'),
    )[frame.line - 1]?.trim();
    const text = code ? `: ${code.length > MAX_LINE ? `${code.slice(0, MAX_LINE)}…` : code}` : '';
    return commentText(`${depth - own}: ${placeText(frame)}${text}`);
  });
  if (stack.length > lines.length)
    lines.push(`… ${stack.length - lines.length} more frames. Raise maxLines.`);
  if (stack.length >= MAX_FRAMES)
    lines.push(`Spew lists the innermost ${MAX_FRAMES} frames of a stack.`);
  return [
    `The frames of goroutine ${goroutine}, each with its line as the file is now:`,
    ...lines,
  ].join('\n');
}

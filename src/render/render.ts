import type { Settings, StyleName } from '../settings/table';
import type { Snapshot } from '../snapshot/snapshot';
import type { Document } from './document';
import { goFileStyle, goStyle } from './literal/literal';
import type { Style } from './printer';
import { dumpStyle } from './styles/spew/dump';
import { runPaced } from './task';
import { Writer } from './writer';

const STYLES: Record<StyleName, Style> = {
  spew: dumpStyle,
  go: goStyle,
  'go-file': goFileStyle,
};

export async function render(
  snapshot: Snapshot,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Document> {
  const out = new Writer(settings.maxSize);
  for (const caveat of snapshot.caveats) out.note(caveat);
  await runPaced(
    STYLES[settings.style]({ snapshot, settings, out }, snapshot.root),
    () => out.full,
    signal,
  );
  return out.finish();
}

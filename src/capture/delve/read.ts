import { Pacer } from '../../base/pacer';
import { splitAtCommas } from '../../go/source/scan';
import { SHAPE_PATH } from '../../go/type-syntax';
import { Block } from '../../program/memory/block';
import type { MemoryPart } from '../../program/memory/parts';
import type { PausedProgram } from '../../program/paused-program';
import type { ShownRow } from '../../session/stop';
import type { Integer } from '../../snapshot/values/values';
import type { Budget } from '../budget';
import type { ReadOptions, ReadResult, Root, Subject } from '../subject';
import { CRoots } from './c/roots';
import { readVariables } from './frame-variables';
import { homePackage, homePath, withImporters } from './home-package';
import { LeadingNames } from './leading-names';
import type { NamesOfRoot } from './leading-names';
import { NameFinder } from './names';
import { Paging } from './pages/paging';
import { QualifiedNames } from './qualified-names';
import { readExpression } from './roots';
import { readShownRow, readVariable } from './rows/read-row';
import { NeedsEvaluation, SureExpressions } from './sure-expressions';
import { FirstScreen, prefetchRuntimeFacts } from './values/first-screen';
import { readEntry } from './values/map-lookup';
import { ValueReader } from './values/reader';
import type { Deliver } from './values/reader';

const SHAPE_CAVEAT = `The debugger does not know this generic function's type arguments here, so ${SHAPE_PATH} types stand for them.`;

/** A value that has led to more types than this is sure to have maps, channels and interfaces. */
const MANY_TYPES = 150;

/** Reads a subject through Delve's own debug adapter. */
export async function readGo(
  program: PausedProgram,
  subject: Subject,
  budget: Budget,
  {
    onProgress,
    skipsContents,
    isHit,
    skipsLargeMaps = false,
    delveMay,
    skim,
    keptMemory,
    leavesInternals,
  }: ReadOptions,
): Promise<ReadResult> {
  const frame = subject.stop.frame(subject.frameId);
  budget.skipsLargeMaps = skipsLargeMaps;
  const sure = delveMay && new SureExpressions(program, frame, delveMay);
  const reader = new ValueReader(program, budget, !skipsContents);
  const paging =
    keptMemory && !budget.isForFirstScreen
      ? new Paging(keptMemory, reader, leavesInternals)
      : undefined;
  reader.paging = paging;
  const leading = new Map<Root, Promise<NamesOfRoot>>();
  const [roots] = await Promise.all([
    (subject.parts && rootsOf(reader, subject.parts)) ??
      findRoots(reader, subject, frame.source?.path ?? '', leading, sure, skim?.address?.()),
    budget.isForFirstScreen && program.prefetchFirstScreen(subject.expression),
    isHit && program.prefetchHit(`${frame.line} ${subject.expression}`),
  ]);
  const [path] = await Promise.all([
    homePath(program, frame),
    budget.isForFirstScreen && program.types.count > MANY_TYPES && prefetchRuntimeFacts(program),
  ]);
  if (budget.isForFirstScreen || skim?.isDraft)
    reader.firstScreen = new FirstScreen(
      reader,
      await homePackage(program, path, frame.source?.path),
    );
  await reader.schedule.drain(onProgress);
  for (const [root, names] of leading) root.reachedBy = (await names)(root);
  program.memory.used = undefined;
  const own = await homePackage(program, path, frame.source?.path);
  if (roots.some(({ value }) => value?.type.name.includes(`${SHAPE_PATH}.`)))
    reader.caveats.add(SHAPE_CAVEAT);
  const wanted = skim?.isDraft ? 'own' : skim || budget.leavesMore ? 'for texts' : 'all';
  const names = await new NameFinder(program, own, wanted).find(reader.candidates);
  const home = skim ? own : await withImporters(program, own, names, frame.source?.path);
  const bytes = paging?.isUsed ? Object.assign(paging, { home }) : undefined;
  return { roots, home, names, caveats: [...reader.caveats], ...(bytes && { bytes }) };
}

async function rootsOf(reader: ValueReader, parts: readonly MemoryPart[]): Promise<Root[]> {
  const [roots, pacer] = [[] as Root[], new Pacer()];
  for (const part of parts) {
    if (pacer.due()) await pacer.rest();
    roots.push(rootOf(reader, part));
  }
  return roots;
}

function rootOf(reader: ValueReader, part: MemoryPart): Root {
  const { type } = part;
  const root: Root = { name: '', reachedBy: [] };
  if ('address' in part)
    reader.at(part.address, type, (value, address) => Object.assign(root, { value, address }));
  else if ('map' in part) root.value = readEntry(reader, type, part.map, part.key);
  else root.value = reader.decode(Block.ofWords(part.words, reader.program.machine), 0, type);
  return root;
}

/** The roots have their values once the reader's schedule has been drained. `leading` gets their names. */
async function findRoots(
  reader: ValueReader,
  { expression, shown, callee, locals, stop, frameId }: Subject,
  file: string,
  leading: Map<Root, Promise<NamesOfRoot>>,
  sure: SureExpressions | undefined,
  knownAddress: Integer | undefined,
): Promise<Root[]> {
  const roots: Root[] = [];
  const newRoot = (name: string): Deliver => {
    const root: Root = { name };
    roots.push(root);
    return (value, address) => Object.assign(root, { value, address });
  };
  const finder = new LeadingNames(reader);
  const lead = (found: Promise<NamesOfRoot>): void => {
    // A read that fails has no use for the names, nor for their own failure.
    found.catch(() => {});
    leading.set(roots[roots.length - 1], found);
  };
  const names = new QualifiedNames(reader.program, file, reader.caveats);
  const c = new CRoots(reader, stop.frame(frameId).name, stop.frameDepths.get(frameId) === 0);
  // The variables of a generic function have other types in another call.
  const site = stop.frame(frameId).name.includes('[') ? undefined : stop.siteOf(frameId);
  // A C value could not be decoded again from its address alone.
  const withoutPages = (): void => (reader.paging = undefined);
  const readTyped = async (typed: string, name = typed): Promise<void> => {
    const deliver = newRoot(name);
    if (await c.readExpression(typed, deliver)) return withoutPages();
    await names.reading(typed, async (resolved) => {
      if (sure && !c.isInC && !(await sure.has(resolved))) throw new NeedsEvaluation();
      await readExpression(reader, resolved, deliver, site);
      lead(finder.ofExpression(resolved));
    });
  };
  const readRow = async (name: string, row: ShownRow): Promise<void> => {
    const deliver = newRoot(name);
    if (await c.readShownRow(row, deliver)) return withoutPages();
    if (shown && !knownAddress) await readShownRow(reader, row, deliver);
    else await readVariable(reader, row, deliver, knownAddress);
    if (shown) lead(finder.ofRow(row));
  };
  if (callee || locals) await readVariables(reader, callee, readRow);
  else if (!shown) for (const part of splitAtCommas(expression)) await readTyped(part);
  // A row that is in no container is an expression of the Watch view.
  else if (shown.container === undefined) await readTyped(shown.row.name, expression);
  else await readRow(expression, shown);
  return roots;
}

// Tells what an instruction does from its text in Go's assembly, for x86 and arm64. The destination comes last.

const JUMP = /^(J\w+|B(EQ|NE|L[TEOS]|G[TE]|H[IS]|C[CS]|MI|PL|V[CS])|[CT]BN?Z\w*)\s/;
const ONLY_READS = /^(CMP(?!XCHG)|CMN|TEST|TST|NOO?P|UCOMIS|FCMP|BT[LQ]|HINT)/;
const ATOMIC = /^(LOCK|XCHG\w* .*\(|CMPXCHG|XADD|STLR|STL?XR|LD(ADD|CLR|OR|EOR)|SWP|CAS)/;
const WRITES_UNSEEN = /^(CALL|REP|STOS|MOVS[BWLQ]\b|PUSH|POP|RET|\?)/;
/** A pair of registers has parentheses too, but also a comma. */
const ENDS_IN_MEMORY = /\([^(),]*\)$/;
/** The compiler calls these to make and to compare values. None of them changes what the program has had before. */
const VALUE_HELPER =
  /^CALL (type[:.]|runtime\.(newobject|mallocgc|make(slice|map|chan)|mapa(ccess|ssign)|rand|conv[A-Z]|assert[EI]2I|typeAssert|interfaceSwitch|[ei]faceeq|memequal|cmpstring|concatstring|stringtoslice|slice\w+tostring|intstring|gcWriteBarrier|wb[A-Z]|duff|(typed)?mem(move|clr)))/;
const STACK_SLOT = /(?:^|[\s,])(0x[\da-f]+|\d*)\(R?SP\)|^ADD \$(\d+), RSP, R\d/g;

export function isJump(text: string): boolean {
  return JUMP.test(text);
}

export function isGoto(text: string): boolean {
  return text.startsWith('JMP ');
}

export function isNoOperation(text: string): boolean {
  return /^(NOO?P|XCHGL AX, AX|HINT)/.test(text);
}

export function endsFlow(text: string): boolean {
  return /^(JMP|RET|UD2|UNDEF)\b|^CALL runtime\.(gopanic|goPanic|panic|throw)/.test(text);
}

/** Such an instruction changes only registers. */
export function isHarmless(text: string): boolean {
  if (isJump(text) || ONLY_READS.test(text) || isNoOperation(text)) return true;
  return !WRITES_UNSEEN.test(text) && !ATOMIC.test(text) && !ENDS_IN_MEMORY.test(text);
}

/** Such an instruction may write to memory, but is no part of a call that the source has. */
export function isPlainWork(text: string): boolean {
  return /^(CALL|RET|\?)/.test(text) ? VALUE_HELPER.test(text) : !ATOMIC.test(text);
}

export function isCallOfSource(text: string): boolean {
  return /^CALL (?!runtime\.|type[:.]|0x|-?\d+\()/.test(text);
}

/** A function begins by saving its caller's frame pointer and return address. */
export function isOfPrologue(text: string): boolean {
  return (
    isHarmless(text) || /^(PUSHQ BP|MOVQ BP,|MOVD(\.W)? R(29|30),|STP \(R29, R30\))/.test(text)
  );
}

/** A place in the frame that an instruction names, as an offset from the stack pointer. */
export interface SlotUse {
  slot: number;
  how: 'read' | 'written' | 'addressed';
}

export function slotUsesIn(text: string): SlotUse[] {
  return Array.from(text.matchAll(STACK_SLOT), ({ 0: whole, 1: offset, 2: added }) => {
    const isAddressed = added !== undefined || text.startsWith('LEA');
    const isWritten = text.endsWith(whole) && !isHarmless(text);
    return {
      slot: Number(added ?? offset),
      how: isAddressed ? 'addressed' : isWritten ? 'written' : 'read',
    };
  });
}

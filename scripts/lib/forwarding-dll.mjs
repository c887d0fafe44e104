// A DLL that only forwards holds no code, so it can be written without a compiler for Windows.

const PE_HEADER = 64;
const OPTIONAL_HEADER = PE_HEADER + 24;
const OPTIONAL_HEADER_SIZE = 240;
const SECTION_HEADER = OPTIONAL_HEADER + OPTIONAL_HEADER_SIZE;
const BLOCK = 512;
const PAGE = 4096;

/** Makes an x86-64 DLL with one export, which stands for `target`, as in `advapi32.Name`. */
export function forwardingDll(name, target) {
  const exports = exportSection(name, target);
  const headers = Buffer.alloc(BLOCK);
  headers.write('MZ');
  headers.writeUInt32LE(PE_HEADER, 60);
  headers.write('PE', PE_HEADER);
  fill(headers, PE_HEADER, {
    machine: [4, 0x8664],
    sections: [6, 1],
    optionalHeaderSize: [20, OPTIONAL_HEADER_SIZE],
    executableLargeDll: [22, 0x2022],
  });
  fill(headers, OPTIONAL_HEADER, {
    magicOf64Bits: [0, 0x20b],
    imageBase: [24, 0x1000_0000],
    sectionAlignment: [32, PAGE],
    fileAlignment: [36, BLOCK],
    windowsVersion: [48, 6],
    imageSize: [56, 2 * PAGE],
    headersSize: [60, BLOCK],
    consoleSubsystem: [68, 3],
    movableAndNotExecutable: [70, 0x140],
    directories: [108, 16],
    exportsAddress: [112, PAGE],
    exportsSize: [116, BLOCK],
  });
  headers.write('.edata', SECTION_HEADER);
  fill(headers, SECTION_HEADER, {
    sizeInMemory: [8, BLOCK],
    address: [12, PAGE],
    sizeInFile: [16, BLOCK],
    offsetInFile: [20, BLOCK],
    readableData: [36, 0x4000_0040],
  });
  return Buffer.concat([headers, exports]);
}

/** An export whose address lies within this section is the name of another DLL's export. */
function exportSection(name, target) {
  const [addresses, names, ordinals, nameText, targetText] = [40, 44, 48, 64, 256];
  const section = Buffer.alloc(BLOCK);
  fill(section, 0, {
    dllName: [12, PAGE + nameText],
    firstOrdinal: [16, 1],
    addressCount: [20, 1],
    nameCount: [24, 1],
    addressTable: [28, PAGE + addresses],
    nameTable: [32, PAGE + names],
    ordinalTable: [36, PAGE + ordinals],
    onlyAddress: [addresses, PAGE + targetText],
    onlyName: [names, PAGE + nameText],
  });
  section.write(name, nameText);
  section.write(target, targetText);
  return section;
}

/** Each field is an offset and a value. The bytes are zero, so a value's own width is enough. */
function fill(bytes, start, fields) {
  for (const [offset, value] of Object.values(fields))
    bytes.writeUIntLE(value, start + offset, value > 0xffff ? 4 : 2);
}

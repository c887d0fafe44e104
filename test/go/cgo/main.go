// Command cgo holds values of C types.
package main

/*
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
typedef struct { char name[8]; unsigned char raw[3]; uint8_t bytes[2]; int numbers[2]; double ratio; char *text; } record;
union either { int i; float f; };
*/
import "C"

import (
	"runtime"
	"unsafe"

	"example.com/spewtest/oracle"
)

var cases []oracle.Case

func main() {
	text := C.CString("from C")
	inC := (*C.record)(C.calloc(1, C.sizeof_record))
	inC.name[0], inC.name[1], inC.raw[0], inC.numbers[1], inC.text = 'h', -1, 255, 7, text
	cases = []oracle.Case{
		oracle.New("char array", [6]C.char{'t', 'e', 's', 't', -2}),
		oracle.New("unsigned char array", [3]C.uchar{1, 2, 255}),
		oracle.New("signed char array", [2]C.schar{1, -1}),
		oracle.New("uint8_t array", [2]C.uint8_t{1, 2}),
		oracle.New("char slice over C memory", unsafe.Slice(text, 6)),
		oracle.New("char pointer", text),
		oracle.New("struct in C memory", inC),
		oracle.New("union", C.union_either{1, 2}),
	}
	oracle.Write(cases)
	runtime.Breakpoint()
}

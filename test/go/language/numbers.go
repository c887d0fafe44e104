package main

import (
	"fmt"
	"math"
	"unsafe"
)

type weekday uint8

const (
	sunday weekday = iota + 1
	monday
	_
	wednesday
	kilo, mega = 1 << (10 * iota), 1.5 * iota
	giga, tera
	letter = 'a' + iota
	nextLetter
)

const huge = 1 << 200

func caseIota() string {
	const (
		a = iota * 2.5
		b
		c = "s"
		d
		e = iota
	)
	return show(sunday, monday, wednesday, kilo, mega, giga, tera, letter, nextLetter, a, b, c, d, e)
}
func caseConstantShadowsItself() string {
	const a = 5
	{
		const (
			a = a + iota
			b
			c
		)
		const (
			iota = iota
			d
		)
		return show(a, b, c, iota, d)
	}
}
func caseExactConstants() string {
	return show(huge>>198, huge/(huge-1), float64(huge), 7/2, 7/2.0, -7/2, -7%3, 0.1+0.2, 1e400/1e399, 'a'*1.5, 'a'+1, 1<<3.0, 2.0<<1, ^5, 5&^3, 0.1+0.2 == 0.3)
}
func caseTypedConstants() string {
	const third, tenth float32 = 1.0 / 3, 0.1
	return show(third*3, float64(tenth), ^uint8(1), ^int8(1), ^uint64(0), ^uintptr(0), int64(math.MinInt64), uint8(7)/2.0, float32(16777217), float64(float32(1e-45)), math.MaxFloat64, math.SmallestNonzeroFloat64)
}
func caseLiterals() string {
	return show(0x_ff, 0o17, 017, 0b11, 1_000, 0x1p-2, 0x.8p1, 0x1e, 09.5, .5e1, 1., 123i, 0x10i, 1e2i, '\x80', '\377', '\u00e9', '\'', '世', '\U0001F600', "\a\b\f\v\\\"\101\xff\u4e16", `a\n"`)
}
func caseConstantBuiltins() string {
	var array [7]int16
	const n = len(array) + len("héé") + cap(&array)
	return show(n, min(1, 2.5), max('a', 3), min("b", "ab"), real(3+4i), imag('a'), complex(1, 2), string(rune(0x110000)), "a" < "b", unsafe.Sizeof(array), unsafe.Alignof(array))
}
func caseSizeofRunsNothing() string {
	var t trace
	size := unsafe.Sizeof(t.pass(1))
	return show(size, len(t), unsafe.Sizeof(struct {
		a int8
		b int64
		c struct{}
	}{}))
}
func caseWrapAround() string {
	return show(id[int8](127)+1, id[uint8](0)-1, id[int16](300)*300, id[uint16](65535)*65535, id[int32](1<<30)*5, id[uint32](1<<32-1)*(1<<32-1), id[int64](1<<62)*3, id[uint64](0)-1, id(1<<53)+1, -id[int8](-128), -id[uint](1), ^id[uint32](5))
}
func caseDivision() string {
	return show(id(-7)/2, id(-7)%2, id(7)%-2, id[int8](-128)/-1, id[int32](math.MinInt32)%-1, id[int64](math.MinInt64)/-1, id[uint64](1<<64-1)/10, id(-1)/5, float64(id(-5)%5), 1/float64(id(0)*-3))
}
func caseShifts() string {
	return show(id[int8](1)<<7, id[uint8](255)<<id(9), id[int32](-8)>>id(40), id[uint32](1<<31)>>31, id[int64](1)<<63, id[uint64](3)<<63, id(-1)>>id[uint64](1<<63), id(5)<<id(64), id[int64](-1<<62)>>3, id(3)<<2.0)
}
func caseShiftsOfUntypedConstants() string {
	n := id[uint](33)
	var small int32 = 1 << n
	var wide uint64 = 1<<n + 1<<(n+30)
	var negated uint8 = ^(1 << (n - 30))
	return show(small, wide, negated, 1<<n, uint8(1<<n), 'a'<<(n-32), 1<<n == small, 1<<n == 2<<n, -(1 << n), int64(1.0<<n), make([]int, 1.0<<(n-32)), 1<<n<<1, id[int16](1)+1<<(n-18))
}
func caseBitwise() string {
	a, b := id[int64](-1<<40+5), id[uint64](1<<63+6)
	return show(a&0xff, a|3, a^-1, a&^1, b&7, b|1<<40, b^b, b&^(1<<63), id[uint32](1<<31)|1, id[int8](-1)&^3)
}
func caseIntegerConversions() string {
	a, b := id(-1), id[uint64](1<<63+1<<31+200)
	return show(uint8(a), uint16(a), uint32(a), uint64(a), uintptr(a), int8(b), int32(b), int64(b), uint32(b), weekday(b))
}
func caseFloatConversions() string {
	return show(int(id(-2.9)), uint8(id(255.9)), int(id(-0.5)), uint64(id(1.8e19)), int64(id(-9e18)), float32(id(1<<24+1)), float64(id[int64](1<<53+1)), float32(id[uint64](1<<63+1<<39+1)), float32(id(1e-50)), float64(id[float32](0.1)))
}
func caseFloat32() string {
	a, total := id[float32](0.1), float32(0)
	for range 100 {
		total += a
	}
	return show(total, a*a, a/3, id[float32](1<<24)+1, id[float32](3e38)*10, a == 0.1, float64(a) == 0.1, -a)
}
func caseSpecialFloats() string {
	zero := id(0.0)
	nan, negative := zero/zero, -zero
	return show(1/zero, 1/negative, nan, nan == nan, nan < 1, nan >= 1, negative == 0, negative, min(zero, negative), max(negative, zero), min(1, nan), -0.0, math.Float64bits(negative), math.Signbit(negative*-1))
}
func caseComplex() string {
	a, b := id(1+2i), id[complex64](0.1-0.3i)
	return show(a+a, a-3, -a, real(b), imag(a), complex(id[float32](1), 2), complex128(b), complex64(a), a == 1+2i, b+b, complex(id(0.0), math.Inf(-1)))
}
func caseMinAndMax() string {
	return show(min(id(3), 1, 2), max(id("a"), "b", ""), max(id[uint64](1<<63), 5), min(id[float32](2), 1.5), max(monday, id(sunday)))
}
func caseBitsThroughUnsafe() string {
	f := 1.5
	bits := (*uint64)(unsafe.Pointer(&f))
	*bits |= 1 << 63
	before := f
	f = 2
	return show(before, *bits)
}
func caseStringConversions() string {
	type letters []byte
	type word string
	return fmt.Sprintf("%q %q %v %v %q %q %v %v", string(id[rune](-1)), string([]rune{0xd800, 'é', 0x1F600}), []rune(id("a\xffé\xe4\xb8")), letters(id[word]("é")), word(letters{104}), string(id[byte](200)), []byte(id("")) == nil, string([]byte(nil)) == "")
}
func caseStringsAreBytes() string {
	var t trace
	text := "aé\xf0\x9f世\xed\xa0\x80\xc0\x80\U0001F600\ufffd\xf4\x90\x80\x80"
	for at, r := range text {
		t.add(at, r)
	}
	return t.text() + show(len(text), text[1], text[1:2], "\uffff" < id("\U00010000"), "é" > id("z"), text[:2]+text[2:3])
}
func caseUntypedBooleans() string {
	type flag bool
	var f flag = id(1) < 2
	return show(f, !f, f && id(1) == 2, id(1) == 1 || f, f == (id(1) > 0), id(1) < 2)
}
func declinedFloatOutOfRange() string { return show(int32(id(1e30))) }
func declinedBitsOfNaN() string       { return show(math.Float64bits(id(0.0) / id(0.0))) }

package main

import (
	"math"
	"math/rand"
	"strings"
	"unicode"
	"unicode/utf8"
)

type (
	Flag    bool
	Level   int
	Small   int8
	Mask    uint16
	Handle  uintptr
	Celsius float64
	Ratio   float32
	Wave    complex64
	Label   string
)

const (
	Low Level = iota
	High
)

const (
	Read Mask = 1 << iota
	Write
)

func addScalars() {
	add("true", true)
	add("false", false)
	add("named bool", Flag(true))
	add("int", -42)
	add("int zero", 0)
	add("int8 limits", []int8{math.MinInt8, -1, math.MaxInt8})
	add("int16 limits", []int16{math.MinInt16, -1, math.MaxInt16})
	add("int32 limits", []int32{math.MinInt32, -1, math.MaxInt32})
	add("int64 limits", []int64{math.MinInt64, -1, math.MaxInt64})
	add("int64 near 2^53", []int64{1<<53 - 1, 1 << 53, 1<<53 + 1, -1<<53 - 1, -1 << 53, 1<<53 - 1<<32})
	add("uint", uint(7))
	add("uint8", uint8(255))
	add("uint16", uint16(math.MaxUint16))
	add("uint32", uint32(math.MaxUint32))
	add("uint64", uint64(math.MaxUint64))
	add("uintptr", uintptr(0xdeadbeef))
	add("uintptr zero", uintptr(0))
	add("named uintptr", Handle(0xff))
	add("rune", 'é')
	add("named constant", High)
	add("named int8", Small(-3))
	add("bit flags", Read|Write)

	negativeZero := math.Copysign(0, -1)
	add("float64", 3.14)
	add("float32", float32(0.1))
	add("negative zero", negativeZero)
	add("NaN", math.NaN())
	add("infinities", []float64{math.Inf(1), math.Inf(-1)})
	add("float64 limits", []float64{math.MaxFloat64, math.SmallestNonzeroFloat64, 0x1p-1022})
	add("float32 limits", []float32{math.MaxFloat32, math.SmallestNonzeroFloat32, 0x1p-126, 7.038531e-26})
	add("exponent thresholds", []float64{1e-5, 1e-4, 99999, 100000, 999999, 1e6, 1234567, 1e20, 1e21, 1e100})
	add("named float holding 3", Celsius(3))
	add("named float32", Ratio(2.5))
	add("complex128", complex(1.5, -2))
	add("complex64", complex64(complex(0.1, 0.2)))
	add("named complex", Wave(1i))
	add("odd complex parts", []complex128{complex(math.NaN(), math.NaN()), complex(negativeZero, negativeZero), complex(math.Inf(-1), math.Inf(1))})
	addRandomFloats()

	add("string", "hello")
	add("empty string", "")
	add("named string", Label("tag"))
	add("escapes", "\a\b\f\n\r\t\v\\\"'`\x00\x1b[31m\x7f")
	add("unicode", "héllo, 世界 🙂 \u00a0\u00ad\u200b\u2028\ufeff\ufffd\U000e0001")
	add("byte order mark first", "\ufeffa")
	add("invalid UTF-8", "a\xffb\xc0\x80\xed\xa0\x80\xf4\x90\x80\x80\xe2\x82")
	add("string of 5003 bytes", strings.Repeat("0123456789", 500)+"end")
	add("string of 3 MiB", strings.Repeat("é世x", 1<<19), large)
	add("columns", "a\tb\tc\nlonger\td\n\n\te\vf\fg\th")
	add("SQL", "SELECT 1\n\tFROM t")
	add("markup", `<script>alert(1)</script> [x](command:workbench.action.quit)`)
	add("like a cut string", strings.Repeat("x", 512)+"...+5 more")
	// Spew's table of printable characters is that of Unicode 15.
	if unicode.Version == "15.0.0" {
		add("every rune", runesUpTo(utf8.MaxRune), large)
	}
}

func addRandomFloats() {
	random := rand.New(rand.NewSource(1))
	var singles []float32
	var doubles []float64
	for exponent := uint32(0); exponent < 255; exponent++ {
		// 2^-12 lies between two shortest forms, and Go 1.26 alone takes the odd one.
		if power := math.Float32frombits(exponent << 23); power != 0x1p-12 {
			singles = append(singles, power, math.Nextafter32(power, 0))
		}
	}
	for i := 0; i < 2000; i++ {
		singles = append(singles, math.Float32frombits(random.Uint32()), float32(random.Intn(1<<26))/64)
		doubles = append(doubles, math.Float64frombits(random.Uint64()))
	}
	add("random float32 bits", singles)
	add("random float64 bits", doubles)
}

func runesUpTo(last rune) string {
	var text strings.Builder
	for r := rune(0); r <= last; r++ {
		// The planes in between are unassigned or private, and would only make the text long.
		if r < 0x33000 || r >= 0xe0000 && r < 0xe0200 || r > last-4 {
			text.WriteRune(r)
		}
	}
	return text.String()
}

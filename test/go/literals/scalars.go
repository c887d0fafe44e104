package main

import (
	"io/fs"
	"math"
	"reflect"
	"strings"
	"time"

	corev1 "example.com/spewtest/names/core/v1"
)

type (
	Flag    bool
	Level   int
	Mask    uint16
	Celsius float64
	Wave    complex64
	Label   string
)

const (
	Low Level = iota
	High
)

type Color int

const (
	Red Color = iota
	Green
	Blue
)

const (
	Read Mask = 1 << iota
	Write
)

func addScalars() {
	add("nil", nil, "any(nil)")
	add("bool", true, "true")
	add("named bool", Flag(false), "Flag(false)")
	add("int", -42, "-42")
	add("int8", int8(-128), "int8(-128)")
	add("int64 limits", []int64{math.MinInt64, math.MaxInt64})
	add("uint64", uint64(math.MaxUint64), "uint64(math.MaxUint64)")
	add("byte", byte(7), "byte(7)")
	add("uintptr", uintptr(255), "uintptr(0xff)")
	add("constant", High, "High")
	add("constant that is zero", []Level{Low, High, 7}, "[]Level{Low, High, 7}")
	add("no constant", Level(9), "Level(9)")
	add("flags", Read|Write, "Read | Write")
	add("foreign constant", corev1.Plain, "v1.Plain")
	add("standard constants", []any{time.March, time.Friday, reflect.Map}, "[]any{time.March, time.Friday, reflect.Map}")
	add("file mode", fs.FileMode(0o644), "fs.FileMode(0o644)")
	add("mode of a directory", fs.ModeDir|0o755, "fs.ModeDir | 0o755")
	add("count that is no sum of flags", []Color{Blue, 3}, "[]Color{Blue, 3}")
	add("duration", 90*time.Second, "90 * time.Second")
	add("durations", []time.Duration{0, time.Hour, -time.Minute, 1500 * time.Millisecond, 7, math.MinInt64})
	add("zero duration", time.Duration(0), "time.Duration(0)")

	negativeZero := math.Copysign(0, -1)
	add("whole float", 3.0, "3.0")
	add("float", 0.1, "0.1")
	add("float32", float32(0.1), "float32(0.1)")
	add("named float", Celsius(3), "Celsius(3)")
	add("float limits", []any{math.MaxFloat64, math.SmallestNonzeroFloat64, float32(math.MaxFloat32), float32(math.SmallestNonzeroFloat32), 1e20, 1e21})
	add("NaN", math.NaN(), "math.NaN()")
	add("NaN of other types", []any{float32(math.NaN()), Celsius(math.NaN())})
	add("infinities", []float32{float32(math.Inf(1)), float32(math.Inf(-1))})
	add("negative zero", negativeZero, "math.Copysign(0, -1)")
	add("negative zero in a field", struct{ X float64 }{negativeZero})
	add("complex", 1.5-2i, "complex(1.5, -2)")
	add("complex64", complex64(0.1i), "complex64(complex(0, 0.1))")
	add("odd complex", []Wave{Wave(complex(math.Inf(1), 0.1)), Wave(complex(negativeZero, negativeZero))})

	add("string", "hello", `"hello"`)
	add("empty string", "", `""`)
	add("named string", Label("x"), `Label("x")`)
	add("several lines", "SELECT 1\n\tFROM t", "`SELECT 1\n\tFROM t`")
	add("one line", "done\n", `"done\n"`)
	add("quotes", `{"a":"b\c"}`, "`{\"a\":\"b\\c\"}`")
	add("backquote", "a`\nb", `"a`+"`"+`\nb"`)
	add("carriage return", "a\r\nb", `"a\r\nb"`)
	add("invalid UTF-8", "a\xff\n\xc0\x80", `"a\xff\n\xc0\x80"`)
	add("invisible characters", "\ufeff\n\u202e\x00\x1b[2J")
	add("unicode", "héllo 世界 🙂", `"héllo 世界 🙂"`)
	add("like source", `&T{(*int)(nil)} /* x */ // y %d`)
	add("string of 5003 bytes", strings.Repeat("0123456789", 500)+"end")
}

package main

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand"
	"net"
	"net/url"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"time"
	"unsafe"
)

type Rich struct {
	Flag    bool
	Small   int8
	_       uint16
	Floats  [3]float64
	Complex complex64
	text    string
	Bytes   []byte
	Next    *Rich
	Any     any
	ByName  map[string]*int
	ByKey   map[*int]bool
	Queue   chan *int
	Shared  *sync.Map
	Lock    sync.Mutex
	When    time.Time
	Int     *big.Int
	Float   *big.Float
	Rat     *big.Rat
	Err     error
	IP      net.IP
	URL     url.URL
}

// A spot is a run of bits of data, as opposed to those of an address or a length.
type spot struct {
	name  string
	start unsafe.Pointer
	bits  int
}

var spots []spot

// The libraries' own equality leaves these fields out.
var notData = map[string]bool{"acc": true, "cacheStart": true, "cacheEnd": true, "cacheZone": true, "isstd": true, "isutc": true}

func findSpots(name string, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		if !v.IsNil() {
			findSpots(name, v.Elem())
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if field := v.Type().Field(i).Name; !notData[field] {
				findSpots(name+"."+field, v.Field(i))
			}
		}
	case reflect.Array, reflect.Slice:
		for i := range v.Len() {
			findSpots(fmt.Sprintf("%s[%d]", name, i), v.Index(i))
		}
	case reflect.String:
		if v.Len() > 0 {
			// The bytes of a constant cannot be written to.
			text := (*string)(v.Addr().UnsafePointer())
			*text = strings.Clone(*text)
			spots = append(spots, spot{name, unsafe.Pointer(unsafe.StringData(*text)), v.Len() * 8})
		}
	case reflect.Bool:
		spots = append(spots, spot{name, v.Addr().UnsafePointer(), 1})
	case reflect.Map, reflect.Chan:
	default:
		spots = append(spots, spot{name, v.Addr().UnsafePointer(), int(v.Type().Size()) * 8})
	}
}

func newInt(name string) *int {
	n := new(int)
	findSpots(name, reflect.ValueOf(n))
	return n
}

// flipBits stops once with the value as it is, and then once for a random bit of each spot.
func flipBits() {
	rich := &Rich{
		Floats: [3]float64{0, 0.1, math.NaN()}, text: "text", Bytes: []byte{0, 255},
		Any: &Counter{1}, ByName: map[string]*int{"a": newInt("ByName")}, ByKey: map[*int]bool{newInt("ByKey"): true},
		Queue: channel(newInt("Queue")), When: inZone("X", 3600),
		Int: big.NewInt(7), Float: big.NewFloat(0.1), Rat: big.NewRat(1, 3),
		Err: fmt.Errorf("so: %w", errors.New("no")), IP: net.IP{10, 0, 0, 1}, URL: url.URL{Host: "h", RawPath: "/r"},
	}
	findSpots("rich", reflect.ValueOf(rich))
	rich.Next, rich.Shared = rich, syncMap(0, newInt("Shared"))
	random, flipped, count := rand.New(rand.NewSource(1)), "", len(spots)
	runtime.Breakpoint()
	for _, spot := range spots {
		bit := random.Intn(spot.bits)
		at := (*byte)(unsafe.Add(spot.start, bit/8))
		flipped = fmt.Sprint("bit ", bit, " of ", spot.name)
		*at ^= 1 << (bit % 8)
		runtime.Breakpoint()
		*at ^= 1 << (bit % 8)
	}
	runtime.KeepAlive([]any{rich, flipped, count})
}

package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"log/slog"
	"math"
	"math/big"
	"math/rand"
	"net/netip"
	"net/url"
	"os"
	"reflect"
	"runtime"
	"sort"
	"strings"
	"sync"
	"sync/atomic"
	"time"
	"unique"

	pkgerrors "github.com/pkg/errors"
)

// A probe's text comes from a function that uses one of the parts which Spew has its own code for.
type probe struct{ text func() string }

func (p *probe) String() string { return p.text() }

// Spew must give the texts of these.
var exactProbes = []func() string{
	queries, settings, jsonEncoding, jsonDecoding, deepEquality, reflectTypes, reflectValues,
	reflectSetters, reflectOfProgram, errorChains, syncMaps, largeSyncMap, onceValues, closures, handles,
	stackTraces, logarithms, bigNumbers, logValues, uncompiledInitialiser, logs, reassignedClosure,
}

// Spew must decline these.
var declinedProbes = []func() string{
	tellsTime, readsFile, drawsNumber, exponential, misusesReflect,
}

type shape struct {
	Name   string             `json:"name"`
	Sides  []float64          `json:"sides,omitempty"`
	Tags   map[string]uint8   `json:"tags"`
	Next   *shape             `json:"next,omitzero"`
	Raw    []byte             `json:"raw"`
	Any    any                `json:"any"`
	Where  netip.Addr         `json:"where"`
	Quoted int64              `json:",string"`
	ByAddr map[netip.Addr]int `json:"-"`
	inner
}

type inner struct {
	Depth  int
	hidden bool
}

var (
	sample = shape{
		Name: "a<b>", Sides: []float64{1.5, 1e21}, Tags: map[string]uint8{"x": 1, "b": 2},
		Next: &shape{Any: []any{nil, true}}, Raw: []byte("raw"), Quoted: 7,
		Where: netip.MustParseAddr("fe80::1%eth0"), inner: inner{Depth: 3},
	}
	sampleType  = reflect.TypeOf(sample)
	sampleValue = reflect.ValueOf(&sample)
	sampleName  = reflect.ValueOf(&sample).Elem().Field(0)
	sampleKey   = unique.Make("key")
	traced      = pkgerrors.Wrap(inlinedFailure[int](), "outer")
	attribute   = slog.Group("g", "text", "some words", "n", 3)

	smallMap, largeMap sync.Map
	counter            = 1
	ranEarlier         = sync.OnceValue(func() int { return counter })
	ranEarlierWithTwo  = sync.OnceValues(func() (string, error) { return fmt.Sprint(counter), io.EOF })
	keptClosure        = func(n int) int { return n + counter }
	changedClosure     = func(n int) int { return n }
	otherClosure       = func(n int) int { return -n }
	queue              = make(chan int, 3)
)

var bound = struct {
	onValue     func() string
	onPointer   func(string) bool
	onInterface func() string
}{moment.String, pattern.MatchString, fmt.Stringer(time.March).String}

func inlinedFailure[T any]() error { return pkgerrors.New("inner") }

func init() {
	os.Setenv("GODEBUG", "urlmaxqueryparams=50,urlmaxqueryparams=5")
	smallMap.Store("a", 1)
	smallMap.Store(2, &sample)
	for key := range 100 {
		largeMap.Store(key, key)
	}
	ranEarlier()
	ranEarlierWithTwo()
	counter++
	changedClosure = otherClosure
	queue <- 1
}

func queries() string {
	address, err := url.Parse("https://example.com/a%20b?x=1&y=%C3%A9&x=2")
	return fmt.Sprint(address.Query(), address.Query().Encode(), err)
}

func settings() string {
	values, err := url.ParseQuery("a=1&b=2&c=3&d=4&e=5&f=6")
	return fmt.Sprint(values, err)
}

func jsonEncoding() string {
	text, err := json.MarshalIndent(&sample, "", " ")
	_, refusal := json.Marshal(map[string]any{"f": queries})
	return fmt.Sprint(string(text), err, refusal)
}

func jsonDecoding() string {
	var read shape
	err := json.Unmarshal([]byte(`{"NAME":"é","sides":[1,2,3],"tags":{"k":4,"big":300},"raw":"AQI=",
		"any":{"a":[null]},"where":"10.0.0.1","Quoted":"5","Depth":2}`), &read)
	return fmt.Sprintf("%v %v %v %v %v %v %v", read.Name, read.Sides, read.Tags, read.Raw, read.Any, read.Where, err)
}

func deepEquality() string {
	a, b := &shape{}, &shape{}
	a.Next, b.Next = a, b
	nan := []float64{math.NaN()}
	pairs := [][2]any{
		{a, b}, {sample, sample}, {&sample, a}, {nil, nil}, {nil, 0}, {1, int8(1)}, {[]int{}, []int(nil)},
		{nan, nan}, {nan, []float64{math.NaN()}}, {queries, queries}, {(func())(nil), (func())(nil)},
		{sample.Tags, map[string]uint8{"b": 2, "x": 1}}, {sample.Tags, map[string]uint8{"b": 2, "y": 1}},
		{[2]any{1, "a"}, [2]any{1, "a"}}, {(*int)(nil), new(int)}, {sampleType, reflect.TypeFor[shape]()},
	}
	var results []bool
	for _, pair := range pairs {
		results = append(results, reflect.DeepEqual(pair[0], pair[1]))
	}
	return fmt.Sprint(results)
}

func reflectTypes() string {
	t, f := reflect.TypeFor[shape](), reflect.TypeOf(fmt.Sprintf)
	depth, found := t.FieldByName("Depth")
	_, missing := t.FieldByName("None")
	return fmt.Sprint(t.Size(), t.Align(), depth.Index, found, missing, t.Field(1).Tag.Get("json"),
		t.FieldByIndex([]int{9, 1}).PkgPath, t.FieldByIndex([]int{9, 1}).Index, f.NumIn(), f.In(1), f.Out(0), f.IsVariadic(),
		reflect.MapOf(f.Out(0), reflect.SliceOf(t)), reflect.TypeFor[<-chan int]().ChanDir(),
		reflect.TypeFor[chan int]().AssignableTo(reflect.TypeFor[<-chan int]()), reflect.TypeFor[int8]().OverflowInt(128),
		reflect.TypeFor[time.Time]().NumMethod(), reflect.TypeFor[*time.Time]().NumMethod(), reflect.TypeFor[struct {
			io.Reader
			*fs.PathError
		}]().NumMethod())
}

func reflectValues() string {
	v := reflect.ValueOf(sample)
	stringer, ok := reflect.TypeAssert[fmt.Stringer](v.FieldByName("Where"))
	return fmt.Sprint(v.FieldByName("Depth"), v.FieldByName("None").IsValid(), v.Field(0).Slice(1, 3), v.Field(1).Cap(),
		v.Field(1).Index(0).CanFloat(), v.Field(9).IsZero(), v.Field(9).Field(1).CanInterface(), stringer, ok,
		reflect.ValueOf(math.Copysign(0, -1)).IsZero(), reflect.ValueOf(float32(0)).OverflowFloat(1e39),
		reflect.ValueOf(time.Second).Convert(reflect.TypeFor[float32]()), reflect.ValueOf(300).Convert(reflect.TypeFor[uint8]()))
}

func reflectSetters() string {
	var numbers struct {
		Small int8
		Float float32
		List  []string
	}
	v := reflect.ValueOf(&numbers).Elem()
	v.Field(0).SetInt(200)
	v.Field(1).SetFloat(0.1)
	v.Field(2).Set(reflect.Append(reflect.MakeSlice(v.Field(2).Type(), 1, 1), reflect.ValueOf("b"), reflect.ValueOf("a")))
	copied := reflect.Copy(v.Field(2), reflect.ValueOf([1]string{"c"}))
	sort.Slice(numbers.List, func(a, b int) bool { return numbers.List[a] < numbers.List[b] })
	return fmt.Sprint(numbers, float64(numbers.Float), copied)
}

func reflectOfProgram() string {
	names := map[reflect.Type]string{reflect.TypeFor[shape](): "found"}
	return fmt.Sprint(sampleType == reflect.TypeOf(sample), sampleType == sampleValue.Type(), names[sampleType],
		sampleType.Field(2).Type, sampleValue.Elem().Field(1), sampleName, sampleName.CanSet())
}

func errorChains() string {
	err := fmt.Errorf("a: %w", errors.Join(io.EOF, &fs.PathError{Op: "open", Err: fs.ErrNotExist}))
	var path *fs.PathError
	var timeout interface{ Timeout() bool }
	return fmt.Sprint(errors.Is(err, io.EOF), errors.Is(err, fs.ErrExist), errors.As(err, &path), path, errors.As(err, &timeout))
}

func syncMaps() string {
	var own sync.Map
	_, wasThere := own.LoadOrStore("k", 1)
	swapped := own.CompareAndSwap("k", 1, 2)
	last, _ := own.LoadAndDelete("k")
	_, isThere := own.Load("k")
	var held atomic.Value
	held.Store("text")
	first, _ := smallMap.Load("a")
	second, _ := smallMap.Load(2)
	count := 0
	smallMap.Range(func(_, _ any) bool { count++; return true })
	return fmt.Sprint(wasThere, swapped, last, isThere, held.Load(), first, second == &sample, count)
}

func onceValues() string {
	text, err := ranEarlierWithTwo()
	return fmt.Sprint(ranEarlier(), text, err == io.EOF, counter)
}

func closures() string {
	return fmt.Sprint(keptClosure(10), bound.onValue(), bound.onPointer("a-1"), bound.onInterface())
}

func handles() string {
	address := netip.MustParseAddr("fe80::1")
	return fmt.Sprint(unique.Make("key") == sampleKey, unique.Make("other") == sampleKey, sampleKey.Value(),
		address.WithZone("eth0") == sample.Where, address == sample.Where.WithZone(""))
}

func stackTraces() string {
	function := runtime.FuncForPC(reflect.ValueOf(exactFunction).Pointer())
	file, line := function.FileLine(function.Entry())
	return fmt.Sprintf("%+v %s %s:%d %v", traced, function.Name(), file, line, runtime.FuncForPC(1) == nil)
}

var exactFunction = strings.ToUpper

func logarithms() string {
	results := []float64{math.Log(0), math.Log(-1), math.Log(math.Sqrt2 / 2), math.Log(5e-324)}
	for x := 1e-9; x < 1e12; x *= 1.7 {
		results = append(results, math.Log(x), math.Log2(x), math.Log10(x))
	}
	return fmt.Sprint(results)
}

func bigNumbers() string {
	n := new(big.Int).Exp(big.NewInt(-7), big.NewInt(99), nil)
	return fmt.Sprintf("%d %#x %s %s %v", n, n, n.Text(62), new(big.Rat).SetFrac(n, big.NewInt(3e15)).FloatString(4), new(big.Int))
}

func logValues() string { return attribute.String() }

func uncompiledInitialiser() string { return fmt.Sprint(len(queue), cap(queue)) }

func logs() string              { log.Print("probe"); return "" }
func tellsTime() string         { return time.Now().String() }
func readsFile() string         { _, err := os.ReadFile(""); return err.Error() }
func drawsNumber() string       { return fmt.Sprint(rand.Int()) }
func exponential() string       { return fmt.Sprint(math.Exp(1.5)) }
func misusesReflect() string    { return fmt.Sprint(reflect.ValueOf(1).Len()) }
func reassignedClosure() string { return fmt.Sprint(changedClosure(1)) }
func largeSyncMap() string      { return fmt.Sprint(largeMap.Load(99)) }

// The parts of the standard library that work on the runtime or reach outside the program.

package main

import (
	"bytes"
	"errors"
	"fmt"
	html "html/template"
	"log"
	"log/slog"
	"maps"
	"os"
	"reflect"
	"runtime"
	"strconv"
	"strings"
	"text/template"
	"unsafe"
)

func casePrintingChangesNoText() string {
	println("printed", 1.5)
	n, err := fmt.Println("printed")
	fmt.Fprintln(os.Stderr, "printed")
	log.Printf("logged %d", n)
	slog.Info("logged", "n", n)
	slog.Debug("left out")
	slog.New(slog.NewJSONHandler(os.Stderr, nil)).With("a", 1).Warn("logged")
	return show(n, err)
}
func caseLogWithNoHeader() string {
	var b bytes.Buffer
	log.New(&b, "> ", 0).Print("line")
	return b.String()
}
func declinedLogThatIsReadBack() string {
	var b bytes.Buffer
	log.New(&b, "", log.LstdFlags).Print("line")
	return b.String()
}

var failedParse = func() error { _, err := strconv.Atoi("x"); return err }()

func caseFailedParses() string {
	_, syntax := strconv.Atoi("x")
	_, size := strconv.ParseInt("300", 10, 8)
	_, truth := strconv.ParseBool("x")
	_, float := strconv.ParseFloat("1e999", 64)
	return show(syntax, size, truth, float, errors.Is(size, strconv.ErrRange), errors.Is(failedParse, strconv.ErrSyntax), errors.Is(failedParse, strconv.ErrRange))
}
func caseClonedMap() string {
	original := map[string]point{"a": {1, 2}}
	clone := maps.Clone(original)
	clone["b"] = point{}
	return show(original, clone, maps.Clone(map[int]int(nil)) == nil)
}

type basket struct {
	Owner string
	Items []string
	Stock map[string]int
	point
}

func (b basket) Count() int { return len(b.Items) }
func (b *basket) Add(items ...string) (int, bool) {
	b.Items = append(b.Items, items...)
	return len(b.Items), items == nil
}
func (b basket) Price(each float64) (string, error) {
	return fmt.Sprint(each * float64(len(b.Items))), nil
}

func caseMethodsByReflect() string {
	var t trace
	b := &basket{}
	for _, typ := range []reflect.Type{reflect.TypeOf(b), reflect.TypeOf(*b), reflect.TypeFor[fmt.Stringer]()} {
		for i := range typ.NumMethod() {
			m := typ.Method(i)
			t.add(m.Name, m.Type, m.Index, m.Func.IsValid())
		}
	}
	_, onValue := reflect.TypeOf(*b).MethodByName("Add")
	add, count := reflect.ValueOf(b).MethodByName("Add"), reflect.ValueOf(b).Elem().Method(0)
	t.add(onValue, add.Type(), add.Call(nil)[1], add.Call([]reflect.Value{reflect.ValueOf("a")})[0])
	t.add(add.CallSlice([]reflect.Value{reflect.ValueOf([]string{"b", "c"})})[0], count.Call(nil)[0])
	m, _ := reflect.TypeOf(b).MethodByName("Count")
	t.add(m.Func.Call([]reflect.Value{reflect.ValueOf(b)})[0], count.Interface().(func() int)())
	return t.text()
}
func caseFunctionsAndTypesByReflect() string {
	number, text := reflect.TypeFor[int](), reflect.TypeFor[string]()
	typ := reflect.FuncOf([]reflect.Type{number, text}, []reflect.Type{text, number}, false)
	swap := reflect.MakeFunc(typ, func(in []reflect.Value) []reflect.Value { return []reflect.Value{in[1], in[0]} })
	record := reflect.StructOf([]reflect.StructField{{Name: "A", Type: reflect.ArrayOf(3, number), Tag: "t"}, {Name: "B", Type: text}})
	return show(swap.Interface().(func(int, string) (string, int))(1, "a")) + show(record, record.Field(1).Offset, len(reflect.VisibleFields(reflect.TypeFor[basket]())))
}
func caseConversionsByReflect() string {
	var t trace
	values := []any{65, 2.5, float32(1), "é", []byte("ab"), []rune("c"), [2]byte{}, point{}, &point{}, level(1), 1i, true}
	for _, from := range values {
		for _, to := range values {
			v, typ := reflect.ValueOf(from), reflect.TypeOf(to)
			if t.add(v.Type().ConvertibleTo(typ)); v.CanConvert(typ) {
				t.add(show(v.Convert(typ).Interface()))
			}
			t.add(v.Comparable() && v.Equal(reflect.ValueOf(to)))
		}
	}
	return t.text()
}

const receipt = `{{.Owner | printf "%q"}} has {{.Count}}: {{range $i, $e := .Items}}{{if gt $i 0}}, {{end}}{{$e}}{{end}} at {{.Price 1.5}} {{range $k, $v := .Stock}}{{$k}}={{$v}}{{end}} {{.X}} {{len .Items}}`

var parsedAtStart = template.Must(template.New("start").Funcs(template.FuncMap{"up": strings.ToUpper}).Parse(`{{up .Owner}}`))
var shopping = basket{"<ann>", []string{"a", "b"}, map[string]int{"b": 2, "a": 1}, point{3, 4}}

func caseTemplate() string {
	var b strings.Builder
	err := template.Must(template.New("t").Parse(receipt+"{{.Missing}}")).Execute(&b, shopping)
	return show(b.String(), err)
}
func caseTemplateOfTheProgram() string {
	var b strings.Builder
	err := parsedAtStart.Execute(&b, shopping)
	return show(err) + b.String()
}
func caseTemplateOfHTML() string {
	var b strings.Builder
	err := html.Must(html.New("t").Parse(`<a href="/{{.Owner}}">{{.Owner}}</a>`)).Execute(&b, shopping)
	return show(err) + b.String()
}

var stackAtStart = recordStack()

func recordStack() []uintptr {
	callers := make([]uintptr, 8)
	return callers[:runtime.Callers(0, callers)]
}
func caseFramesOfARecordedStack() string {
	var t trace
	frames := runtime.CallersFrames(stackAtStart)
	for more := true; more; {
		var f runtime.Frame
		f, more = frames.Next()
		t.add(f.Function, f.File, f.Line, f.PC, f.Entry, f.Func.Name())
	}
	last, more := frames.Next()
	return t.text() + show(last.PC, more)
}
func caseStackTraceThatIsNotRead() string {
	traced := struct {
		error
		stack []uintptr
	}{errors.New("failed"), recordStack()}
	return traced.Error()
}
func declinedOwnStackTrace() string { return show(len(recordStack())) }

func hide(p unsafe.Pointer) unsafe.Pointer {
	x := uintptr(p)
	return unsafe.Pointer(x ^ 0)
}
func casePointerArithmetic() string {
	b, list := basket{Owner: "ann", point: point{3, 4}}, []int32{1, 2, 3}
	p := hide(unsafe.Pointer(&b))
	*(*int)(unsafe.Pointer(uintptr(p) + unsafe.Offsetof(b.Y)))++
	third := (*int32)(unsafe.Add(unsafe.Pointer(&list[0]), 8))
	second := (*int32)(unsafe.Pointer(uintptr(unsafe.Pointer(&list[2])) - unsafe.Sizeof(list[0])))
	return show(b.Y, *(*string)(p), *third, second == &list[1], p == unsafe.Pointer(&b.Owner), *(*struct{ a, b int })(unsafe.Pointer(&b.point)))
}
func caseStringAsBytes() string {
	text := "abc"
	header := struct {
		string
		capacity int
	}{text, len(text)}
	whole := *(*[]byte)(unsafe.Pointer(&header))
	return show(string(*(*[]byte)(unsafe.Pointer(&text))), whole, cap(whole))
}
func declinedCapacityOfAStringAsBytes() string {
	text := "abc"
	return show(cap(*(*[]byte)(unsafe.Pointer(&text))))
}

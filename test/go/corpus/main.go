// Command corpus makes seeded values of every listed type, writes what their real methods give to
// ORACLE_FILE, and stops. It is built together with the file that command list prints.
package main

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"reflect"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
)

const valuesPerType = 8

// The generated file points this at its struct.
var listed any

// These are errors as constructors return them, and probes. They do not count as listed types.
var others []any

// An Entry has the results of each value of one type. A listed type's group is its field in the struct.
type Entry struct {
	Group, Module, Package, Type string
	Results                      [][]Result
}

func main() {
	guard := startGuard()
	lists := reflect.ValueOf(listed).Elem()
	var types []reflect.Type
	var fields []reflect.StructField
	for field := range lists.Type().Fields() {
		// An alias lists its type a second time.
		if t := field.Type.Elem().Elem(); !slices.Contains(types, t) {
			types, fields = append(types, t), append(fields, field)
		}
	}
	maker := newMaker(types)

	var report struct{ Listed, Others []Entry }
	for index, t := range types {
		entry := Entry{Group: fields[index].Name, Module: moduleOf(t.PkgPath()), Package: t.PkgPath(), Type: t.Name()}
		list := lists.FieldByIndex(fields[index].Index)
		for number := range valuesPerType {
			value, results := observe(guard, func() any { return maker.value(t, number) })
			list.Set(reflect.Append(list, reflect.ValueOf(value)))
			entry.Results = append(entry.Results, results)
		}
		report.Listed = append(report.Listed, entry)
	}
	other := func(group, name string, create func() any) {
		value, results := observe(guard, create)
		others = append(others, value)
		report.Others = append(report.Others, Entry{Group: group, Type: name, Results: [][]Result{results}})
	}
	for index := range errorConstructors {
		name := fmt.Sprintf("%T", maker.constructedError(index))
		other("errors", name, func() any { return maker.constructedError(index) })
	}
	probes := func(group string, texts []func() string) {
		for _, text := range texts {
			other(group, runtime.FuncForPC(reflect.ValueOf(text).Pointer()).Name(), func() any { return &probe{text} })
		}
	}
	probes("exact", slices.Concat(exactProbes, helperProbes))
	probes("declined", declinedProbes)
	guard.finish()

	text, err := json.Marshal(report)
	if err == nil {
		err = os.WriteFile(os.Getenv("ORACLE_FILE"), text, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
	runtime.Breakpoint()
}

// moduleOf gives nothing for a package of the standard library.
func moduleOf(path string) (module string) {
	info, _ := debug.ReadBuildInfo()
	for _, each := range info.Deps {
		if strings.HasPrefix(path+"/", each.Path+"/") && len(each.Path) > len(module) {
			module = each.Path
		}
	}
	return module
}

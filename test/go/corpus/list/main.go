// Command list prints a Go file that names every exported type with a String, Error, GoString or
// MarshalText method, own or promoted, in the standard library and in what package modules names.
// The file declares the struct corpus, which has a list of pointers for each type.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"log"
	"os"
	"os/exec"
	"regexp"
	"strings"
)

var textMethods = map[string]string{
	"String":      "(string)",
	"Error":       "(string)",
	"GoString":    "(string)",
	"MarshalText": "([]byte, error)",
}

// No other module can import these packages.
var private = regexp.MustCompile(`(^|/)(internal|vendor)(/|$)`)

func main() {
	patterns := []string{"std"}
	for _, path := range goList("{{join .Imports `\n`}}", "./modules") {
		patterns = append(patterns, path+"/...")
	}
	var paths []string
	for _, path := range goList(`{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`, append([]string{"-find"}, patterns...)...) {
		if !private.MatchString(path) {
			paths = append(paths, path)
		}
	}
	exports := map[string]string{}
	for _, line := range goList("{{.ImportPath}} {{.Export}}", append([]string{"-export"}, paths...)...) {
		path, file, _ := strings.Cut(line, " ")
		exports[path] = file
	}
	loader := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(exports[path])
	})

	var imports, fields strings.Builder
	count := 0
	for index, path := range paths {
		pkg, err := loader.Import(path)
		if err != nil {
			log.Fatal(err)
		}
		names := typesWithText(pkg)
		if len(names) > 0 {
			fmt.Fprintf(&imports, "\tp%d %q\n", index, path)
		}
		for _, name := range names {
			count++
			fmt.Fprintf(&fields, "\tT%d []*p%d.%s\n", count, index, name)
		}
	}
	fmt.Printf("package main\n\nimport (\n%s)\n\nvar corpus struct {\n%s}\n\nfunc init() { listed = &corpus }\n", &imports, &fields)
}

func goList(format string, args ...string) []string {
	command := exec.Command("go", append([]string{"list", "-f", format}, args...)...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		log.Fatal(err)
	}
	return strings.FieldsFunc(string(output), func(r rune) bool { return r == '\n' })
}

// typesWithText gives a generic type int for each of its parameters.
func typesWithText(pkg *types.Package) (names []string) {
	for _, name := range pkg.Scope().Names() {
		object, isType := pkg.Scope().Lookup(name).(*types.TypeName)
		if !isType || !object.Exported() || !hasTextMethod(types.NewPointer(object.Type())) {
			continue
		}
		if named, ok := object.Type().(*types.Named); ok && named.TypeParams().Len() > 0 {
			name += "[" + strings.Repeat("int,", named.TypeParams().Len()) + "]"
		}
		names = append(names, name)
	}
	return names
}

func hasTextMethod(t types.Type) bool {
	for method := range types.NewMethodSet(t).Methods() {
		signature := method.Type().(*types.Signature)
		var results []string
		for result := range signature.Results().Variables() {
			results = append(results, result.Type().String())
		}
		if signature.Params().Len() == 0 && textMethods[method.Obj().Name()] == "("+strings.Join(results, ", ")+")" {
			return true
		}
	}
	return false
}

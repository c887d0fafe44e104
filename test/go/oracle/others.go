//go:build go1.22

package oracle

import (
	"fmt"
	"image"
	"io"
	"maps"
	"reflect"
	"regexp"
	"strings"

	"github.com/alecthomas/repr"
	kr "github.com/kr/pretty"
	godebug "github.com/kylelemons/godebug/pretty"
	"github.com/sanity-io/litter"
)

var pointFormat = settings{"image.Point": "<{X}, {Y}>"}

func formatPoint(p image.Point) string { return fmt.Sprintf("<%d, %d>", p.X, p.Y) }

func add(style string, own settings, variant Variant) {
	variant.Name = strings.TrimSuffix(fmt.Sprint(style, " ", own), " map[]")
	variant.Settings = maps.Clone(own)
	variant.Settings["style"] = style
	Variants = append(Variants, variant)
}

func litterVariant(own settings, change func(*litter.Options)) {
	options := litter.Config
	change(&options)
	add("litter", own, Variant{Print: func(value any) string {
		if shape := shapeOf(value); shape.resliced || shape.cyclic && options.DisablePointerReplacement {
			panic(skip)
		}
		return options.Sdump(value)
	}})
}

func reprVariant(own settings, options ...repr.Option) {
	add("repr", own, Variant{Calls: own["methods"] == nil, Print: func(value any) string {
		if shapeOf(value).endlessType {
			panic(skip)
		}
		return repr.String(value, options...)
	}})
}

func godebugVariant(own settings, config godebug.Config) {
	if config.Formatter == nil {
		config.Formatter = godebug.DefaultFormatter
	}
	add("godebug", own, Variant{Calls: own["methods"] != "off", Print: func(value any) string {
		config.TrackCycles = shapeOf(value).cyclic
		text := config.Sprint(value)
		// It gives every cycle within a map's key the same number.
		if strings.Contains(text, "#0>") {
			panic(skip)
		}
		return text
	}})
}

func addLitter() {
	type options = litter.Options
	litterVariant(settings{}, func(*options) {})
	litterVariant(settings{"compact": true}, func(o *options) { o.Compact = true })
	litterVariant(settings{"stripPackageNames": true}, func(o *options) { o.StripPackageNames = true })
	litterVariant(settings{"homePackage": "main"}, func(o *options) { o.HomePackage = "main" })
	litterVariant(settings{"unexported": true}, func(o *options) { o.HidePrivateFields = false })
	litterVariant(settings{"omitZero": true, "unexported": true}, func(o *options) { o.HideZeroValues, o.HidePrivateFields = true, false })
	litterVariant(settings{"hideFields": []string{"^F", "ame"}}, func(o *options) { o.FieldExclusions = regexp.MustCompile("^F|ame") })
	litterVariant(settings{"formatTime": true}, func(o *options) { o.FormatTime = true })
	litterVariant(settings{"formatTime": true, "unexported": true}, func(o *options) { o.FormatTime, o.HidePrivateFields = true, false })
	litterVariant(settings{"strictGo": true}, func(o *options) { o.StrictGo = true })
	litterVariant(settings{"sharedPointers": "expand"}, func(o *options) { o.DisablePointerReplacement = true })
	litterVariant(settings{"omitNilPointers": true, "hideTypes": []string{"string"}}, func(o *options) {
		o.FieldFilter = func(field reflect.StructField, value reflect.Value) bool {
			return field.Type.String() != "string" && (value.Kind() != reflect.Pointer || !value.IsNil())
		}
	})
	litterVariant(settings{"formatters": pointFormat}, func(o *options) {
		o.DumpFunc = func(value reflect.Value, w io.Writer) bool {
			matches := value.Type() == reflect.TypeFor[image.Point]()
			if matches {
				io.WriteString(w, formatPoint(value.Interface().(image.Point)))
			}
			return matches
		}
	})
}

func addRepr() {
	indented := repr.Indent("  ")
	reprVariant(settings{})
	reprVariant(settings{"indent": "  "}, indented)
	reprVariant(settings{"indent": "  ", "compact": true}, indented, repr.NoIndent())
	reprVariant(settings{"methods": "off"}, repr.IgnoreGoStringer(), repr.ScalarLiterals())
	reprVariant(settings{"omitZero": false}, repr.OmitZero(false))
	reprVariant(settings{"omitEmpty": false}, repr.OmitEmpty(false))
	reprVariant(settings{"omitZero": false, "omitEmpty": false, "indent": "\t"}, repr.OmitZero(false), repr.OmitEmpty(false), repr.Indent("\t"))
	reprVariant(settings{"explicitTypes": true}, repr.ExplicitTypes(true))
	reprVariant(settings{"alwaysIncludeType": true}, repr.AlwaysIncludeType())
	reprVariant(settings{"unexported": false}, repr.IgnorePrivate())
	reprVariant(settings{"unexported": false, "indent": "  "}, repr.IgnorePrivate(), indented)
	reprVariant(settings{"hideFields": []string{"^Name$"}, "hideTypes": []string{"int", "[]string"}}, repr.HideField("Name"), repr.Hide[int](), repr.Hide[[]string]())
}

func addGodebug() {
	type config = godebug.Config
	godebugVariant(settings{}, config{})
	godebugVariant(settings{"compact": true}, config{Compact: true})
	godebugVariant(settings{"diffable": true}, config{Diffable: true})
	godebugVariant(settings{"unexported": true}, config{IncludeUnexported: true})
	godebugVariant(settings{"omitZero": true, "unexported": true}, config{SkipZeroFields: true, IncludeUnexported: true})
	godebugVariant(settings{"shortList": 30}, config{ShortList: 30})
	godebugVariant(settings{"textMarshalers": true}, config{PrintTextMarshalers: true})
	godebugVariant(settings{"textMarshalers": true, "defaultFormatters": false}, config{PrintTextMarshalers: true, Formatter: map[reflect.Type]any{}})
	godebugVariant(settings{"methods": "off"}, config{Formatter: map[reflect.Type]any{}})
	godebugVariant(settings{"methods": "off", "formatters": pointFormat}, config{Formatter: map[reflect.Type]any{reflect.TypeFor[image.Point](): formatPoint}})
	godebugVariant(settings{"methods": "call"}, config{PrintStringers: true})
}

func init() {
	addLitter()
	addRepr()
	addGodebug()
	add("pretty", settings{}, Variant{OrdersAll: true, Calls: true, Print: func(value any) string {
		text := kr.Sprint(value)
		// It takes a value that it has seen at a lesser depth for a cycle.
		if strings.Contains(text, "CYCLIC") && shapeOf(value).shared {
			panic(skip)
		}
		return text
	}})
}

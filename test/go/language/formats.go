package main

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
)

type celsius float64
type goSyntax struct{ N int }
type flagged struct{}
type panicking struct{ with any }
type both struct{}
type hidden struct {
	Shown, private celsius
	Inner          any
}

func (c celsius) String() string    { return fmt.Sprintf("%.1f°", float64(c)) }
func (g goSyntax) GoString() string { return "made()" }
func (p panicking) String() string  { panic(p.with) }
func (both) String() string         { return "string" }
func (both) Error() string          { return "error" }
func (flagged) Format(state fmt.State, verb rune) {
	width, hasWidth := state.Width()
	precision, hasPrecision := state.Precision()
	fmt.Fprint(state, fmt.FormatString(state, verb), width, hasWidth, precision, hasPrecision, state.Flag('#'))
}

// formats prints each value with each verb and each set of flags.
func formats(verbs string, values ...any) string {
	var out strings.Builder
	for _, verb := range verbs {
		for _, flags := range []string{"", "+", "#", " ", "-9", "09", ".2", "+#012.3", "# "} {
			for _, value := range values {
				fmt.Fprintf(&out, "%"+flags+string(verb)+"|", value)
			}
		}
		out.WriteByte('\n')
	}
	return out.String()
}
func caseFormatIntegers() string {
	return formats("vdboOxXcqUs", 0, int8(-128), 'é', uint64(math.MaxUint64), uintptr(10))
}
func caseFormatFloats() string { return formats("vbeEfFgGxXd", 0.0, -1234.5678, float32(1e-7), 1e21) }
func caseFormatSpecialFloats() string {
	return formats("vefg", math.Inf(1), math.Inf(-1), math.NaN(), 5e-324, 1.5-2i)
}
func caseFormatStrings() string {
	return formats("vsqxXd", "", "hé\"世\n\xff", "`", []byte("a\x00é"), [2]byte{1, 2}, []byte(nil))
}
func caseFormatBooleansAndNil() string {
	return formats("vtTpd", true, nil, (*int)(nil), map[int]int(nil), (func())(nil), (chan<- int)(nil))
}
func caseFormatComposites() string {
	return formats("vdsx", &point{1, 2}, []any{1, "a", nil}, map[string]point{"b": {}, "a": {1, 2}}, hidden{1, 2, celsius(3)}, [0]int{}, struct{ E error }{})
}
func caseFormatMethods() string {
	return formats("vsqxdT", celsius(1), goSyntax{1}, &goSyntax{}, []goSyntax{{}}, flagged{}, both{}, errors.New("e"))
}
func caseFormatNilAndPanickingMethods() string {
	return formats("vs", (*celsius)(nil), (*codeError)(nil), panicking{"text"}, panicking{both{}}, []any{panicking{1}}, (*flagged)(nil), (*goSyntax)(nil)) + try(func() { _ = fmt.Sprint(panicking{panicking{2}}) })
}
func caseFormatArguments() (text string) {
	for _, format := range []string{"%[2]d %[1]d %d", "%*d", "%-*d|", "%.*f", "%[3]*.[2]*[1]d", "%d", "%d %d %d %d", "%[9]d", "%[x]d", "%", "%!", "%%%z", "%w", "%é", "%.d", "%9999999999d"} {
		text += fmt.Sprintf(format, 5, -3, 2) + "\n"
	}
	return text
}
func casePrintSpacing() string {
	return fmt.Sprint(1, 2, "a", "b", 3, nil, celsius(1), names{"c"}) + fmt.Sprintln("a", 1) + string(fmt.Appendf([]byte("x"), "%03d", 7)) + fmt.Sprint()
}
func caseFormatSortsMapKeys() string {
	return fmt.Sprint(map[point]int{{2, 1}: 1, {1, 2}: 2, {1, 1}: 3}, map[bool]int{true: 1, false: 0}, map[float64]int{2: 1, -1: 2, math.NaN(): 3}, map[[2]uint8]int{{2}: 1, {1}: 2}, map[any]int{2: 1, 1: 2, nil: 3})
}
func caseFormatReflectValues() string {
	return formats("vd", reflect.ValueOf(point{1, 2}), reflect.Value{}, reflect.TypeOf(1).Kind())
}
func declinedAddressOfANewVariable() string { return fmt.Sprint([]*int{new(int)}) }

package rebuild

import (
	"fmt"
	"go/token"
	"math"
	"reflect"
	"sort"
	"strings"
)

// A region is the same memory in both values.
type region struct{ a, b, size uintptr }

type visit struct {
	a, b   uintptr
	length int
	t      reflect.Type
}

type comparison struct {
	visited map[visit]bool
	regions []region
	// unequal is set by what reflect.DeepEqual never finds equal, such as NaN.
	unequal bool
	// copied is set if the types of one value may be copies of those of the other.
	copied bool
}

// Compare says how two values differ, in content or in what they share. It is stricter than
// reflect.DeepEqual about the sign of zero, and pairs up what that cannot.
func Compare(a, b any) string { return compare(a, b, false) }

func compare(a, b any, copied bool) (problem string) {
	defer func() {
		if cause := recover(); cause != nil {
			problem = fmt.Sprint(cause)
		}
	}()
	c := comparison{visited: map[visit]bool{}, copied: copied, unequal: copied}
	c.walk(reflect.ValueOf(a), reflect.ValueOf(b), true)
	c.checkOverlaps("shared in the original only")
	for i, r := range c.regions {
		c.regions[i] = region{r.b, r.a, r.size}
	}
	c.checkOverlaps("shared in the copy only")
	if !c.unequal && !reflect.DeepEqual(a, b) {
		return "not DeepEqual"
	}
	return ""
}

func (c *comparison) checkOverlaps(problem string) {
	sort.Slice(c.regions, func(i, j int) bool { return c.regions[i].a < c.regions[j].a })
	var end, shift uintptr
	for _, r := range c.regions {
		if r.a < end && r.b-r.a != shift {
			panic(problem)
		}
		end, shift = max(end, r.a+r.size), r.b-r.a
	}
}

func must(holds bool, what string, a, b reflect.Value) {
	if !holds {
		panic(fmt.Sprint(what, " differs in a ", a.Type(), " or ", b.Type()))
	}
}

func (c *comparison) sameFloat(a, b float64) bool {
	c.unequal = c.unequal || a != a
	return math.Float64bits(a) == math.Float64bits(b) || a != a && b != b
}

// enter tells whether the pair is new. Sharing counts only where a literal can see it.
func (c *comparison) enter(a, b reflect.Value, length int, size uintptr, visible bool) bool {
	must(a.IsNil() == b.IsNil(), "nil", a, b)
	key := visit{a.Pointer(), b.Pointer(), length, a.Type()}
	if a.IsNil() || c.visited[key] {
		return false
	}
	c.visited[key] = true
	if visible && size > 0 {
		c.regions = append(c.regions, region{key.a, key.b, size})
	}
	return true
}

func (c *comparison) walk(a, b reflect.Value, visible bool) {
	if !a.IsValid() || !b.IsValid() {
		if a.IsValid() != b.IsValid() {
			panic("only one is a nil interface")
		}
		return
	}
	must(a.Type() == b.Type() || c.copied && a.Kind() == b.Kind(), "type", a, b)
	switch a.Kind() {
	case reflect.Float32, reflect.Float64:
		must(c.sameFloat(a.Float(), b.Float()), "number", a, b)
	case reflect.Complex64, reflect.Complex128:
		x, y := a.Complex(), b.Complex()
		must(c.sameFloat(real(x), real(y)) && c.sameFloat(imag(x), imag(y)), "number", a, b)
	case reflect.Interface:
		c.walk(a.Elem(), b.Elem(), visible)
	case reflect.Pointer:
		if c.enter(a, b, 0, a.Type().Elem().Size(), visible) {
			c.walk(a.Elem(), b.Elem(), visible)
		}
	case reflect.Slice, reflect.Array:
		must(a.Len() == b.Len(), "length", a, b)
		if a.Kind() == reflect.Array || c.enter(a, b, a.Len(), uintptr(a.Len())*a.Type().Elem().Size(), visible) {
			for i := 0; i < a.Len(); i++ {
				c.walk(a.Index(i), b.Index(i), visible)
			}
		}
	case reflect.Struct:
		for i := 0; i < a.NumField(); i++ {
			field := a.Type().Field(i)
			isOurs := field.PkgPath == "main" || strings.HasSuffix(field.PkgPath, "/library")
			c.walk(a.Field(i), b.Field(i), visible && (isOurs || token.IsExported(field.Name)))
		}
	case reflect.Map:
		must(a.Len() == b.Len(), "length", a, b)
		if c.enter(a, b, 0, 1, visible) {
			c.walkEntries(a, b, visible)
		}
	case reflect.Chan:
		must(a.Cap() == b.Cap(), "capacity", a, b)
		c.unequal = c.enter(a, b, 0, 1, visible) || c.unequal
	case reflect.Func:
		must(a.Pointer() == b.Pointer(), "function", a, b)
		c.unequal = c.unequal || !a.IsNil()
	default:
		must(a.Equal(b.Convert(a.Type())), "value", a, b)
	}
}

// A key that holds a pointer or NaN cannot be looked up, so such a map may have one entry only.
func (c *comparison) walkEntries(a, b reflect.Value, visible bool) {
	for entry := a.MapRange(); entry.Next(); {
		value := c.lookUp(b, entry.Key())
		if other := b.MapRange(); a.Len() == 1 && other.Next() {
			c.unequal = c.unequal || !value.IsValid()
			c.walk(entry.Key(), other.Key(), visible)
			value = other.Value()
		}
		must(value.IsValid(), "a key", a, b)
		c.walk(entry.Value(), value, visible)
	}
}

// lookUp finds a key of a copied type by its text.
func (c *comparison) lookUp(m, key reflect.Value) reflect.Value {
	if key.Type() == m.Type().Key() {
		return m.MapIndex(key)
	}
	for entry := m.MapRange(); entry.Next(); {
		if fmt.Sprint(entry.Key()) == fmt.Sprint(key) {
			return entry.Value()
		}
	}
	return reflect.Value{}
}

package oracle

import "reflect"

// skip is the panic of a variant whose library would never end on a value, or be wrong about it.
const skip = "skip"

type place struct {
	address uintptr
	t       reflect.Type
}

// A shape tells the things about a value that some library cannot cope with.
type shape struct {
	cyclic, shared bool
	// resliced is set by slices that start at one address and differ in length.
	resliced bool
	// endlessType is set by a type that holds itself with no struct or pointer in between.
	endlessType bool

	open    map[place]bool
	lengths map[place]int
}

func shapeOf(value any) *shape {
	s := &shape{open: map[place]bool{}, lengths: map[place]int{}}
	s.walk(reflect.ValueOf(value))
	return s
}

func (s *shape) walk(v reflect.Value) {
	if !v.IsValid() {
		return
	}
	s.endlessType = s.endlessType || holdsItself(v.Type(), 0)
	kind := v.Kind()
	if (kind == reflect.Pointer || kind == reflect.Map || kind == reflect.Slice) && !v.IsNil() {
		at, length := place{v.Pointer(), v.Type()}, 0
		if kind == reflect.Slice {
			length = v.Len()
		}
		if before, seen := s.lengths[at]; seen {
			s.cyclic, s.shared = s.cyclic || s.open[at], s.shared || !s.open[at]
			s.resliced = s.resliced || before != length
			return
		}
		s.lengths[at], s.open[at] = length, true
		defer delete(s.open, at)
	}
	switch kind {
	case reflect.Pointer, reflect.Interface:
		s.walk(v.Elem())
	case reflect.Slice, reflect.Array:
		for i := 0; i < v.Len() && v.Type().Elem().Kind() > reflect.Complex128; i++ {
			s.walk(v.Index(i))
		}
	case reflect.Struct:
		for i := 0; i < v.NumField(); i++ {
			s.walk(v.Field(i))
		}
	case reflect.Map:
		for entry := v.MapRange(); entry.Next(); {
			s.walk(entry.Key())
			s.walk(entry.Value())
		}
	}
}

func holdsItself(t reflect.Type, depth int) bool {
	switch t.Kind() {
	case reflect.Slice, reflect.Array, reflect.Map, reflect.Chan:
		return depth > 50 || holdsItself(t.Elem(), depth+1)
	}
	return false
}

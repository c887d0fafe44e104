package rebuild

import (
	"math"
	"testing"
)

func TestCompareSeesWhatDeepEqualDoesNot(t *testing.T) {
	a, b := 1, 1
	list := []int{1, 1}
	for name, pair := range map[string][2]any{
		"lost sharing":  {[]*int{&a, &a}, []*int{&a, &b}},
		"added sharing": {[]*int{&a, &b}, []*int{&a, &a}},
		"inner pointer": {[]any{list, &list[1]}, []any{list, &a}},
		"sign of zero":  {0.0, math.Copysign(0, -1)},
		"nil and empty": {[]int(nil), []int{}},
	} {
		if Compare(pair[0], pair[1]) == "" {
			t.Error(name, "was not seen")
		}
	}
}

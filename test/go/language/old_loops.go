//go:build go1.21

package main

func caseLoopVariablesAreShared() string {
	var later []func() int
	var t trace
	for i := 0; i < 2; i++ {
		later = append(later, func() int { return i })
	}
	for i, v := range []point{{1, 2}, {3, 4}} {
		p := &v.X
		later = append(later, func() int { return i + *p })
	}
	for _, r := range "ab" {
		p := &r
		later = append(later, func() int { return int(*p) })
	}
	for _, f := range later {
		t.add(f())
	}
	return t.text()
}

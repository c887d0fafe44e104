//go:build go1.23

package main

func endless(yield func(int) bool) {
	for n := 0; ; n++ {
		yield(n) // yields
		calls--  // yielded
	}
}

func iterate() {
	go together(3, 1<<60)
	for n := range endless {
		calls += n // iterated
	}
}

func init() { newerCases["iterating"] = iterate }

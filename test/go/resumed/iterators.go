//go:build go1.23

package main

func noting(yield func(int) bool) {
	_ = yield(1) && yield(2)
	total += 100
}

func caseYield(a int, s []int) (int, string) {
	for n := range noting {
		a += n
		for i := range uint8(2) {
			a += int(i)
		}
		if n == 2 {
			break
		}
	}
	return a + total, ""
}

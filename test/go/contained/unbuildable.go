// The compiler refuses what these cases need, so the test puts each comment in place of the code
// before it once the program is built.

package main

func deeper[T any](depth int) int {
	if depth == 0 {
		return 1
	}
	return 0 // return deeper[*T](depth-1) + deeper[[]T](depth-1)
}

func wider[T any](depth int) int {
	return 0 // return wider[struct{ a, b T }](depth)
}

func declinedDoublingType() string { return string(rune(wider[int](0))) }

func declinedEndlessInstances() string { return string(rune(deeper[int](60))) }

func declinedDoublingConstant() string {
	const a = "0123456789abcdef"
	const b = a + a + a + a + a + a + a + a + a + a + a + a + a + a + a + a
	const c = b + b + b + b + b + b + b + b + b + b + b + b + b + b + b + b
	const d = c + c + c + c + c + c + c + c + c + c + c + c + c + c + c + c
	const e = d + d + d + d + d + d + d + d + d + d + d + d + d + d + d + d
	const f = e + e + e + e + e + e + e + e + e + e + e + e + e + e + e + e
	return "" // return f + f + f + f + f + f + f + f + f + f + f + f + f + f + f + f
}

func declinedSquaringConstant() string {
	const a = 1.0000000001
	const b = a * a * a * a * a * a * a * a * a * a * a * a * a * a * a * a
	const c = b * b * b * b * b * b * b * b * b * b * b * b * b * b * b * b
	const d = c * c * c * c * c * c * c * c * c * c * c * c * c * c * c * c
	return string(rune(d - d))
}

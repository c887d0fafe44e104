package main

import "example.com/spewtest/oracle"

type (
	ID     [16]byte
	Blob   []byte
	Octet  byte
	Names  []string
	Tree   []Tree
	Matrix [2][2]float32
)

func counting(n int) []byte {
	bytes := make([]byte, n)
	for i := range bytes {
		bytes[i] = byte(i * 7)
	}
	return bytes
}

func addLists() {
	add("slice", []int{1, 2, 3})
	add("nil slice", []int(nil))
	add("empty slice", []int{})
	add("empty with capacity", make([]string, 0, 8))
	add("spare capacity", append(make([]int, 0, 10), 1, 2))
	add("named slice", Names{"a", "b"})
	add("nested slices", [][]int{{1}, nil, {}, {2, 3}})
	add("recursive slice type", Tree{{}, {nil, {}}})
	add("slice of empty structs", make([]struct{}, 3))
	add("slice of interfaces", []any{1, "a", nil, 2.5, []int{1}, (*int)(nil)})
	add("slice of 10000", func() []int {
		numbers := make([]int, 10000)
		for i := range numbers {
			numbers[i] = i * i
		}
		return numbers
	}(), large)
	backing := []int{1, 2, 3, 4}
	add("slices of one array", [][]int{backing, backing[:2], backing[1:3:3], backing})
	add("nil and empty maps", []map[int]int{nil, {}})
	add("array", [3]string{"x", "y", "z"})
	add("empty array", [0]int{})
	add("named matrix", Matrix{{1, 2}, {3, 4}})
	add("array of pointers", [2]*int{ptr(1), nil})
	add("large array", &[20000]int32{0: 1, 19999: 2}, large)
	add("slice of large arrays", [][70000]byte{{1}, {69999: 2}}, large)

	add("bytes", []byte("hello, world"))
	add("nil bytes", []byte(nil))
	add("empty bytes", []byte{})
	add("8 bytes", counting(8))
	add("9 bytes", counting(9))
	add("16 bytes", counting(16))
	add("17 bytes", counting(17))
	add("600 bytes", counting(600))
	add("byte array", [4]byte{0xde, 0xad, 0xbe, 0xef})
	add("named byte array", ID{1, 2, 3})
	add("named byte slice", Blob("blob"))
	add("slice of named bytes", []Octet{1, 2, 65})
	add("slice of int8", []int8{1, -1})
	add("runes", []rune("hé"))
	add("nested bytes", struct{ Data [][]byte }{[][]byte{counting(20), {}}})

	loop := []any{1, nil}
	loop[1] = loop
	add("slice that holds itself", loop, oracle.Traits{Endless: true})
}

package main

import (
	"io"
	"math/rand"
	"strings"
	"time"
)

// Values that try the rules by which gofmt aligns.
func addLayouts() {
	add("anonymous with tags", struct {
		A       int `json:"a"`
		Longer  string
		Longest []int `json:"c" yaml:"c"`
		Odd     bool  "k:\"`\""
	}{1, "b", nil, true})
	add("one field", struct{ N int }{1}, "struct{ N int }{N: 1}")
	add("one field with a tag", struct {
		N int `k:"v"`
	}{1})
	add("one long field", struct {
		N map[string]map[string]map[string]int
	}{})
	add("anonymous with embedded", struct {
		base
		A      int
		*Point `k:"v"`
		Pair[int, int]
		io.Reader `k:"r"`
		Größe     int `k:"g"`
	}{A: 1})
	add("anonymous within anonymous", []struct {
		A     int `k:"a"`
		Inner struct {
			X int
			Y string
		} `k:"inner"`
		LongName int `k:"l"`
		F        func(struct{ A, B int }, ...string) (struct{ C, D int }, error)
	}{{A: 1}, {LongName: 2}})
	add("anonymous interfaces", struct {
		A interface{ M() }
		B interface {
			M(int) string
			n()
		}
		C interface {
			VeryLongMethodName(string, string) error
		}
	}{})
	add("text of several lines among fields", struct {
		A, Text, Longer, B string
		Wait               time.Duration
	}{"a", "one \n two\n", "l", "b", 2 * time.Minute})
	add("wide keys", map[string]int{"世界": 1, "héllo": 2, "🙂": 3, "a": 4, "plain": 5})
	add("keys of several lines", map[string]int{"a\nb": 1, "c": 2, "dddd": 3, "e\nf": 4, "g": 5})
	add("tall keys", map[Pair[string, string]]int{{strings.Repeat("k", 70), "v"}: 1, {"a", "b"}: 2, {"c", "dd"}: 3})
	add("many numbers", rand.New(rand.NewSource(1)).Perm(45))
	random := rand.New(rand.NewSource(2))
	keys := map[string][]int{}
	for range 400 {
		length := []int{3, 30, 50, 150}[random.Intn(4)]
		key := string(rune('a'+random.Intn(26))) + string(rune('a'+random.Intn(26)))
		keys[key+strings.Repeat("x", random.Intn(length))] = random.Perm(random.Intn(24))
	}
	add("keys of many sizes", keys)
}

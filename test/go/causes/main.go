// This program panics in the function that its argument names. A comment says what has to be named as the cause.
package main

import (
	"bytes"
	"fmt"
	"os"
)

type node struct {
	next  *node
	value int
	hook  func()
}

type wrapper struct{ *node }

func cut(n *node) *node {
	n.next = nil
	return nil
}

func passed(n *node, _ int) *node { return cut(n) }

var causes = map[string]func(n *node, s []int, i int){
	"field": func(n *node, s []int, i int) {
		fmt.Println(n.value, n.next.next.value) // n.next.next is nil
	},
	"store": func(n *node, s []int, i int) {
		n.next.next.value += i // n.next.next is nil
		fmt.Println()
	},
	"no frame": func(n *node, s []int, i int) {
		n.next.next.value += i // unknown
	},
	"embedded": func(n *node, s []int, i int) {
		var w wrapper
		if i > 0 && w.value > 0 { // w.node is nil
			return
		}
	},
	"hook": func(n *node, s []int, i int) {
		n.hook() // n.hook is nil
	},
	"index": func(n *node, s []int, i int) {
		defer cut(n)
		for _, step := range s {
			n.value += s[i+step] // i+step is 3, but len(s) is 3
		}
	},
	"bounds": func(n *node, s []int, i int) {
		fmt.Println(s[i+3:]) // i+3 is 4, but len(s) is 3
	},
	"zero": func(n *node, s []int, i int) {
		n.value = s[0] / (i - 1) // i - 1 is 0
	},
	"map": func(n *node, s []int, i int) {
		counts := map[int]map[int]int{}
		counts[i][2] = 1 // counts[i] is a nil map
	},
	"assertion": func(n *node, s []int, i int) {
		held := any(i)
		fmt.Println(held.(string)) // held holds a int, not string
	},
	"changed by its call": func(n *node, s []int, i int) {
		i = passed(n, n.next.value).value // probably n.next is nil
	},
	"changed by a deferred call": func(n *node, s []int, i int) {
		defer cut(n)
		i = n.next.next.value // probably n.next is nil
	},
	"changed by its assignment": func(n *node, s []int, i int) {
		other := n.next
		n.next, other.next.value = nil, n.next.value // probably n.next is nil
	},
	"receiver": func(n *node, s []int, i int) {
		var buffer *bytes.Buffer
		buffer.WriteByte(1) // probably buffer is nil
	},
}

func main() {
	causes[os.Args[1]](&node{next: &node{}}, []int{1, 2, 3}, 1)
}

// This program builds a random graph of objects from a seed, and writes down what each root reaches.
package main

import (
	"encoding/json"
	"math/rand"
	"os"
	"runtime"
	"runtime/metrics"
	"strconv"
	"sync"
	"unsafe"
)

type Pair struct {
	Tag  string
	Node *Node
}

// A node has links of every kind. The last two have no type that leads to a node.
type Node struct {
	ID      int
	Payload []uint16
	Next    *Node
	Fixed   [2]*Node
	List    []*Node
	Pairs   []Pair
	ByName  map[string]*Node
	ByID    map[int]Pair
	Boxed   any
	Queue   chan *Node
	Getter  func() *Node
	Shared  *sync.Map
	Unsafe  unsafe.Pointer
	Inner   *int
}

type facts struct {
	Addresses []uintptr
	Payloads  []int
	Links     [][]int
	// Typed has the links that an expression can follow.
	Typed [][]int
	Roots []int
}

var roots [4]*Node

// Each of these is the size of a class of the allocator, or of whole pages.
var payloadSizes = []int{512, 1024, 2048, 4096, 8192, 32768, 40960}

// link gives false if the node has no room for a link of the kind.
func link(from, to *Node, kind int) bool {
	switch {
	case kind == 0 && from.Next == nil:
		from.Next = to
	case kind == 1 && from.Fixed[to.ID%2] == nil:
		from.Fixed[to.ID%2] = to
	case kind == 2:
		from.List = append(append(from.List, make([]*Node, to.ID)...), to)
	case kind == 3:
		from.Pairs = append(append(from.Pairs, make([]Pair, to.ID%40)...), Pair{"tag", to})
	case kind == 4 && from.ByName == nil:
		from.ByName = map[string]*Node{"to": to}
		for at := range to.ID * to.ID / 4 {
			from.ByName[strconv.Itoa(at)] = nil
		}
	case kind == 5 && from.ByID == nil:
		from.ByID = map[int]Pair{to.ID: {"tag", to}}
	case kind == 6 && from.Boxed == nil:
		from.Boxed = []any{to, Pair{"tag", to}, []*Node{to}, map[bool]*Node{true: to}}[to.ID%4]
	case kind == 7 && from.Queue == nil:
		from.Queue = make(chan *Node, 3)
		for range to.ID % 5 {
			from.Queue <- nil
			<-from.Queue
		}
		from.Queue <- to
	case kind == 8 && from.Getter == nil:
		from.Getter = func() *Node { return to }
	case kind == 9 && from.Shared == nil:
		from.Shared = new(sync.Map)
		for at := range to.ID % 30 {
			from.Shared.Store(at, "other")
		}
		from.Shared.Store("to", to)
	case kind == 10 && from.Unsafe == nil:
		from.Unsafe = unsafe.Pointer(to)
	case kind == 11 && from.Inner == nil:
		from.Inner = &to.ID
	default:
		return false
	}
	return true
}

func build(seed int64) {
	random := rand.New(rand.NewSource(seed))
	nodes := make([]*Node, 40+random.Intn(100))
	known := facts{Links: make([][]int, len(nodes)), Typed: make([][]int, len(nodes))}
	for id := range nodes {
		size := payloadSizes[random.Intn(len(payloadSizes))]
		nodes[id] = &Node{ID: id, Payload: make([]uint16, size/2)[random.Intn(8):][:4]}
		known.Addresses = append(known.Addresses, uintptr(unsafe.Pointer(nodes[id])))
		known.Payloads = append(known.Payloads, size)
	}
	for range len(nodes) * (3 + random.Intn(3)) / 2 {
		from, to, kind := random.Intn(len(nodes)), random.Intn(len(nodes)), random.Intn(12)
		if !link(nodes[from], nodes[to], kind) {
			continue
		}
		known.Links[from] = append(known.Links[from], to)
		if kind < 10 {
			known.Typed[from] = append(known.Typed[from], to)
		}
	}
	for at := range roots {
		roots[at] = nodes[random.Intn(len(nodes))]
		known.Roots = append(known.Roots, roots[at].ID)
	}
	json.NewEncoder(os.Stdout).Encode(known)
}

func main() {
	first, _ := strconv.ParseInt(os.Args[1], 10, 64)
	for seed := first; ; seed++ {
		done := make(chan bool)
		go func() { build(seed); close(done) }()
		<-done
		// The unreachable nodes of an odd seed are still in memory.
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		if metrics.Read(sample); seed%2 == 0 {
			runtime.GC()
			runtime.GC()
		}
		metrics.Read(sample)
		live := sample[0].Value.Uint64()
		runtime.Breakpoint()
		runtime.KeepAlive(live)
	}
}

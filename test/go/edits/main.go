// Command edits makes seeded random edits to lists, trees and maps, and stops after each round of them.
package main

import (
	"container/list"
	"fmt"
	"math/rand"
	"os"
	"runtime"
	"slices"
	"strconv"
)

type Link struct {
	Key  int
	Next *Link
}

type Node struct {
	Key        int
	Prev, Next *Node
}

type Deque struct{ Head, Tail *Node }

type User struct {
	Key    int
	Friend *User
}

// Edit adds a key at a place in the lists, or removes it.
type Edit struct {
	Key, At int
	Adds    bool
}

func (head *Link) edited(edit Edit) *Link {
	at := &head
	for range edit.At {
		at = &(*at).Next
	}
	if edit.Adds {
		*at = &Link{edit.Key, *at}
	} else {
		*at = (*at).Next
	}
	return head
}

func (d *Deque) join(before, after *Node) {
	if before == nil {
		d.Head = after
	} else {
		before.Next = after
	}
	if after == nil {
		d.Tail = before
	} else {
		after.Prev = before
	}
}

func (d *Deque) edit(edit Edit) {
	before, after := (*Node)(nil), d.Head
	for range edit.At {
		before, after = after, after.Next
	}
	if !edit.Adds {
		d.join(before, after.Next)
		return
	}
	node := &Node{Key: edit.Key}
	d.join(before, node)
	d.join(node, after)
}

func editRing(ring *list.List, edit Edit) {
	at := ring.Front()
	for range edit.At {
		at = at.Next()
	}
	switch {
	case !edit.Adds:
		ring.Remove(at)
	case at == nil:
		ring.PushBack(edit.Key)
	default:
		ring.InsertBefore(edit.Key, at)
	}
}

func name(key int) string {
	return fmt.Sprintf("tenant/acme/region/europe-west/user/%03d/profile", key)
}

func main() {
	seed, _ := strconv.Atoi(os.Getenv("SEED"))
	random := rand.New(rand.NewSource(int64(seed)))
	var (
		keys               []int
		edit               Edit
		single             *Link
		search, avl, large *Tree
		treap              *Treap
	)
	double, ring, users := &Deque{}, list.New(), map[string]*User{}
	for _, key := range random.Perm(150) {
		large = large.insert(14*key, true)
	}
	unused := random.Perm(1000)
	for round := range 60 {
		if len(keys) < 8 || random.Intn(3) > 0 {
			edit = Edit{unused[round], random.Intn(len(keys) + 1), true}
			keys = slices.Insert(keys, edit.At, edit.Key)
			search, avl = search.insert(edit.Key, false), avl.insert(edit.Key, true)
			large = large.insert(2*edit.Key+1, true)
			treap = treap.insert(edit.Key, random.Intn(100))
			users[name(edit.Key)] = &User{edit.Key, users[name(keys[0])]}
		} else {
			at := random.Intn(len(keys))
			edit = Edit{keys[at], at, false}
			keys = slices.Delete(keys, at, at+1)
			search, avl = search.remove(edit.Key, false), avl.remove(edit.Key, true)
			large = large.remove(2*edit.Key+1, true)
			treap = treap.remove(edit.Key)
			delete(users, name(edit.Key))
		}
		single = single.edited(edit)
		double.edit(edit)
		editRing(ring, edit)
		if round >= 3 {
			runtime.Breakpoint()
		}
	}
	runtime.KeepAlive([]any{keys, edit, single, double, ring, search, avl, large, treap, users})
}

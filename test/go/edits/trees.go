package main

// Tree is a search tree. It is an AVL tree if every edit is asked to balance it.
type Tree struct {
	Key         int
	Left, Right *Tree
}

func (t *Tree) height() int {
	if t == nil {
		return 0
	}
	return 1 + max(t.Left.height(), t.Right.height())
}

func (t *Tree) lean() int { return t.Right.height() - t.Left.height() }

func (t *Tree) rotateLeft() *Tree {
	top := t.Right
	t.Right, top.Left = top.Left, t
	return top
}

func (t *Tree) rotateRight() *Tree {
	top := t.Left
	t.Left, top.Right = top.Right, t
	return top
}

func (t *Tree) balanced(balances bool) *Tree {
	switch {
	case balances && t.lean() > 1:
		if t.Right.lean() < 0 {
			t.Right = t.Right.rotateRight()
		}
		return t.rotateLeft()
	case balances && t.lean() < -1:
		if t.Left.lean() > 0 {
			t.Left = t.Left.rotateLeft()
		}
		return t.rotateRight()
	}
	return t
}

func (t *Tree) insert(key int, balances bool) *Tree {
	switch {
	case t == nil:
		return &Tree{Key: key}
	case key < t.Key:
		t.Left = t.Left.insert(key, balances)
	default:
		t.Right = t.Right.insert(key, balances)
	}
	return t.balanced(balances)
}

func (t *Tree) remove(key int, balances bool) *Tree {
	switch {
	case key < t.Key:
		t.Left = t.Left.remove(key, balances)
	case key > t.Key:
		t.Right = t.Right.remove(key, balances)
	case t.Left == nil:
		return t.Right
	case t.Right == nil:
		return t.Left
	default:
		next := t.Right
		for next.Left != nil {
			next = next.Left
		}
		t.Key, t.Right = next.Key, t.Right.remove(next.Key, balances)
	}
	return t.balanced(balances)
}

// Treap is a balanced tree with pointers to parents, in a field whose name does not say so.
type Treap struct {
	P           *Treap
	Key, Rank   int
	Left, Right *Treap
}

func (t *Treap) with(left, right *Treap) *Treap {
	t.P, t.Left, t.Right = nil, left, right
	for _, child := range []*Treap{left, right} {
		if child != nil {
			child.P = t
		}
	}
	return t
}

func (t *Treap) insert(key, rank int) *Treap {
	if t == nil {
		return &Treap{Key: key, Rank: rank}
	}
	if key < t.Key {
		left := t.Left.insert(key, rank)
		if left.Rank > t.Rank {
			return left.with(left.Left, t.with(left.Right, t.Right))
		}
		return t.with(left, t.Right)
	}
	right := t.Right.insert(key, rank)
	if right.Rank > t.Rank {
		return right.with(t.with(t.Left, right.Left), right.Right)
	}
	return t.with(t.Left, right)
}

func (t *Treap) remove(key int) *Treap {
	switch {
	case key < t.Key:
		return t.with(t.Left.remove(key), t.Right)
	case key > t.Key:
		return t.with(t.Left, t.Right.remove(key))
	}
	return merge(t.Left, t.Right)
}

func merge(left, right *Treap) *Treap {
	switch {
	case left == nil && right == nil:
		return nil
	case left == nil:
		return right.with(right.Left, right.Right)
	case right == nil || left.Rank > right.Rank:
		return left.with(left.Left, merge(left.Right, right))
	}
	return right.with(merge(left, right.Left), right.Right)
}

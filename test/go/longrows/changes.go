package main

import (
	"fmt"
	"slices"
	"unsafe"
)

type Account struct {
	Name     string
	Password string
	Bank     *Bank
}

type Bank struct {
	Title    string
	Accounts []*Account
	ByName   map[string]*Account
	Log      []int
}

type Wide struct{ A, B, C, D, E, F, G, H, I int8 }

// What a Holder leads to can change while the bytes of the Holder stay the same.
type Holder struct {
	ID      int
	Pointer *int
	Slice   []*int
	Array   [2]*int
	Boxed   any
	Map     map[int]int
	Text    string
	Raw     unsafe.Pointer
}

// The bank is within the default maxNodes, and the archive is not.
var (
	bank    = &Bank{ByName: map[string]*Account{}}
	archive struct {
		Log    []int
		Rows   []Wide
		Counts map[int]int
	}
	holders = make([]Holder, 9000)
	buffer  = []byte("before")
	// These are edited in several places, and the last two come to have pages.
	edited struct {
		Names  []string
		Grown  []int
		Filled map[int]bool
	}
)

func fillChanging() {
	for i := 0; i < 1500; i++ {
		account := &Account{Name: fmt.Sprint("name ", i), Password: "hunter2"}
		bank.Accounts, bank.ByName[account.Name] = append(bank.Accounts, account), account
		bank.Log, archive.Log = append(bank.Log, i), append(archive.Log, i)
	}
	bank.Accounts[900].Bank = bank
	archive.Rows, archive.Counts = make([]Wide, 110_000, 110_001), map[int]int{}
	for i := range archive.Rows {
		archive.Rows[i].A, archive.Counts[2*i] = 1, i
	}
	for i := range holders {
		holders[i] = Holder{ID: i, Pointer: new(int), Slice: []*int{new(int)}, Array: [2]*int{1: new(int)}, Boxed: new(int)}
	}
	holders[5000].Map, holders[6000].Text = map[int]int{1: 0}, unsafe.String(&buffer[0], len(buffer))
	holders[7000].Raw = unsafe.Pointer(new(int))
	edited.Filled = map[int]bool{}
	for i := 0; i < 20_000; i++ {
		edited.Names = append(edited.Names, fmt.Sprint("name ", i))
	}
	for i := 0; i < 1000; i++ {
		edited.Grown, edited.Filled[i] = append(edited.Grown, i), true
	}
}

func change() {
	bank.Title, bank.Accounts[1400].Name, bank.Accounts[3].Password = "new", "renamed", "other"
	bank.Log, archive.Log = append([]int{-1}, bank.Log...), append([]int{-1}, archive.Log...)
	delete(bank.ByName, "name 1")
	bank.ByName["name 999a"] = &Account{}
	archive.Rows[109_000].C, archive.Rows = 7, append(archive.Rows, Wide{})
	delete(archive.Counts, 10)
	archive.Counts[200_001], archive.Counts[219_998] = 5, -1
	*holders[1000].Pointer, *holders[2000].Slice[0], *holders[3000].Array[1] = 1, 2, 3
	*holders[4000].Boxed.(*int), holders[5000].Map[1] = 4, 5
	copy(buffer, "behind")
	edited.Names = slices.Delete(edited.Names, 15_000, 15_300)
	edited.Names[3070], edited.Names[3075], edited.Names[9000] = "one", "two", "three"
	edited.Names = slices.Insert(edited.Names, 3072, "new", "newer")
	edited.Grown, edited.Filled[-1] = slices.Insert(edited.Grown, 500, -1), false
}

package main

import "fmt"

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

// The bank is within the default maxNodes, and the archive is not.
var (
	bank    = &Bank{ByName: map[string]*Account{}}
	archive struct {
		Log    []int
		Rows   []Wide
		Counts map[int]int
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
}

func change() {
	bank.Title, bank.Accounts[1400].Name, bank.Accounts[3].Password = "new", "renamed", "other"
	bank.Log, archive.Log = append([]int{-1}, bank.Log...), append([]int{-1}, archive.Log...)
	delete(bank.ByName, "name 1")
	bank.ByName["name 999a"] = &Account{}
	archive.Rows[109_000].C, archive.Rows = 7, append(archive.Rows, Wide{})
	delete(archive.Counts, 10)
	archive.Counts[200_001], archive.Counts[219_998] = 5, -1
}

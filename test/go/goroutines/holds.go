package main

import (
	"sync"
)

var never = make(chan int)

type Cache struct {
	guard sync.Mutex
	hits  int
}

func (c *Cache) get(isKnown bool) int {
	c.guard.Lock()
	if !isKnown {
		return 0
	}
	c.guard.Unlock()
	return c.hits
}

func (c *Cache) count() {
	c.guard.Lock()
	c.hits++
	c.guard.Unlock()
}

type Registry struct {
	sync.RWMutex
	names []string
}

func (r *Registry) size() int {
	r.RLock()
	defer r.RUnlock()
	return len(r.names)
}

func (r *Registry) each(pause func()) {
	r.RLock()
	defer r.RUnlock()
	pause()
	r.size()
}

func (r *Registry) add(name string) {
	r.Lock()
	r.names = append(r.names, name)
	r.Unlock()
}

type Gate struct{ turn sync.Mutex }

func (g *Gate) pass() {
	g.turn.Lock()
	go g.turn.Unlock()
}

func (g *Gate) stay() {
	g.turn.Lock()
	<-never
}

var (
	setup sync.Once
	logMu sync.Mutex
)

func flush() {
	logMu.Lock()
	never <- <-never
	logMu.Unlock()
}

func write() {
	logMu.Lock()
	logMu.Unlock()
}

type Pool struct {
	state   sync.Mutex
	workers sync.WaitGroup
}

func (p *Pool) work() {
	defer p.workers.Done()
	p.state.Lock()
	defer p.state.Unlock()
}

func (p *Pool) stop() {
	p.state.Lock()
	defer p.state.Unlock()
	p.workers.Add(1)
	go p.work()
	p.workers.Wait()
}

func again(account *Account) {
	account.mu.Lock()
	defer account.mu.Unlock()
	rename(account)
}

func rename(same *Account) {
	same.mu.Lock()
	defer same.mu.Unlock()
}

// inTurn starts each function once those before it wait.
func inTurn(functions ...func()) {
	for _, each := range functions {
		go each()
		settle()
	}
}

func holds() {
	cache, registry, gate, resume := &Cache{}, &Registry{}, &Gate{}, make(chan int)
	inTurn(func() { cache.get(false) }, cache.count)
	inTurn(
		func() { registry.each(func() { <-resume }) },
		func() { registry.add("x") },
		func() { close(resume) },
	)
	inTurn(gate.pass, gate.stay, gate.pass)
	inTurn(func() { setup.Do(func() { <-never }) }, func() { setup.Do(nil) })
	inTurn(flush, write, write, write)
	inTurn(new(Pool).stop, func() { again(&Account{Name: "self"}) })
}

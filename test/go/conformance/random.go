package main

import (
	"fmt"
	"math/rand"
	"reflect"

	"example.com/spewtest/fill"
)

func addRandom() {
	var types []reflect.Type
	for _, pointer := range randomTypes {
		types = append(types, reflect.TypeOf(pointer).Elem())
	}
	for seed := 0; seed < 3*len(types); seed++ {
		filler := fill.Filler{Rand: rand.New(rand.NewSource(int64(seed))), Types: types}
		addAt(fmt.Sprint("random ", seed), filler.New(types[seed%len(types)]).Interface())
	}
}

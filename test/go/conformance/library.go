package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/big"
	"net/url"
	"reflect"
	"regexp"
	"sync"
	"time"
)

type Event struct {
	At   time.Time
	Took time.Duration
}

type contextKey string

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func addLibraryValues() {
	moment := time.Unix(1e9, 5).UTC()
	add("time", moment)
	add("times in structs", []Event{{moment, time.Second}, {moment.In(time.FixedZone("X", 3600)), 0}})
	add("buffer", bytes.NewBufferString("héllo"))
	add("big integer", new(big.Int).Lsh(big.NewInt(1), 70))
	add("wrapped error", fmt.Errorf("reading: %w", io.EOF))
	add("URL", must(url.Parse("https://user:pw@example.com/a b?q=1#top")))
	add("regexp", regexp.MustCompile(`^a+b$`))
	add("mutex", &sync.Mutex{})
	add("reflect kind", reflect.Map)
	ctx := context.Background()
	for _, key := range []contextKey{"user", "trace", "locale"} {
		ctx = context.WithValue(ctx, key, "value of "+string(key))
	}
	add("context", ctx)
}

package known

import (
	"container/list"
	"container/ring"
	"encoding/binary"
	"io"
	"net/http"
	"reflect"
	"sync/atomic"
)

type Counters struct {
	Small  atomic.Int32
	Large  atomic.Int64
	Count  atomic.Uint32
	Total  atomic.Uint64
	Word   atomic.Uintptr
	Ready  atomic.Bool
	Any    atomic.Value
	Shards [2]atomic.Int64
	Queue  list.List
	Self   atomic.Value
}

func addHolders() {
	counters := &Counters{}
	counters.Small.Store(-1)
	counters.Large.Store(7)
	counters.Count.Store(1)
	counters.Total.Store(1 << 63)
	counters.Word.Store(16)
	counters.Ready.Store(true)
	counters.Any.Store("held")
	counters.Shards[1].Store(2)
	counters.Queue.PushBack(1)
	counters.Self.Store(counters)
	add("atomics and a list", counters, onlyLiteral)
	var hits atomic.Int64
	hits.Store(7)
	add("atomic", &hits, written("func() *atomic.Int64 {\n\tn := &atomic.Int64{}\n\tn.Store(7)\n\treturn n\n}()"))
	add("atomic in a map", map[string]any{"copy": reflect.ValueOf(&hits).Elem().Interface()})

	circle := ring.New(2)
	circle.Value = "first"
	add("ring and empty list", []any{circle, list.New()}, onlyLiteral)

	add("package variables", []any{binary.BigEndian, binary.LittleEndian, io.Discard, http.DefaultClient}, onlyLiteral,
		written("[]any{\n\tbinary.BigEndian,\n\tbinary.LittleEndian,\n\tio.Discard,\n\thttp.DefaultClient,\n}"))
}

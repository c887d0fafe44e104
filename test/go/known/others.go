package known

import (
	"bytes"
	"context"
	"io/fs"
	"math"
	"regexp"
	"strings"
	"sync"
	"time"

	gofrs "github.com/gofrs/uuid"
	"github.com/google/uuid"
)

func addBuffers() {
	add("buffer", bytes.NewBufferString("héllo"), written(`bytes.NewBufferString("héllo")`))
	add("binary buffer by value", struct{ B bytes.Buffer }{*bytes.NewBuffer([]byte{0, 1})})
	skipped := bytes.NewBufferString("skip\xff\n")
	skipped.Next(2)
	add("buffers by value", struct{ A, b bytes.Buffer }{*skipped, *skipped}, lacks("cannot be declared here"))
	read, runed, appended := bytes.NewBufferString("abc"), bytes.NewBufferString("aéb"), bytes.NewBufferString("abc")
	read.Next(2)
	runed.Next(1)
	runed.ReadRune()
	appended.Next(1)
	appended.WriteByte('d')
	add("buffers in use", []*bytes.Buffer{read, runed, appended, {}, bytes.NewBufferString("")})
	builder := &strings.Builder{}
	builder.WriteString("built")
	add("builder", struct{ B *strings.Builder }{builder}, opaque)
	add("builder alone", builder, opaque)
	add("readers", []any{strings.NewReader("s"), bytes.NewReader([]byte("b"))}, written(`[]any{strings.NewReader("s"), bytes.NewReader([]byte("b"))}`))
}

type Key string

func addContexts() {
	add("empty contexts", []context.Context{context.Background(), context.TODO()}, ownMethods, written("[]context.Context{context.Background(), context.TODO()}"))
	valued := context.WithValue(context.Background(), Key("user"), "ann")
	add("context with a value", valued, ownMethods)
	cancelled, cancel := context.WithCancel(valued)
	cancel()
	add("cancelled context", cancelled, ownMethods, lacks("the cancellation and deadline of a context"))
	expired, cancel := context.WithDeadline(valued, time.Unix(1e9, 0).UTC())
	cancel()
	add("expired context", expired, ownMethods, usesClock, lacks("the cancellation and deadline of a context"))
}

func addOthers() {
	add("regexp", regexp.MustCompile(`^a+b$`), opaque)
	add("regexp with a backslash", regexp.MustCompile(`^\d+$`), opaque, written("regexp.MustCompile(`^\\d+$`)"))
	add("POSIX regexp", regexp.MustCompilePOSIX(`a|ab`), opaque)
	add("file modes", []fs.FileMode{0, 0o644, fs.ModeDir | fs.ModeSticky | 0o755, math.MaxUint32})
	add("mode of a directory", fs.ModeDir|0o755, written("fs.ModeDir | 0o755"))
	add("UUID", map[uuid.UUID]*uuid.UUID{uuid.NameSpaceDNS: &uuid.NameSpaceURL})
	add("UUID of gofrs", gofrs.NamespaceDNS, ownMethods, written(`uuid.FromStringOrNil("6ba7b810-9dad-11d1-80b4-00c04fd430c8")`))
	add("mutex", &sync.Mutex{})
}

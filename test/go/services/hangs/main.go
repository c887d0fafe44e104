// Command hangs gets stuck inside real libraries, in ways that people do.
package main

import (
	"bytes"
	"database/sql"
	"database/sql/driver"
	"errors"
	"log"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"runtime"
	"sync"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
)

// A shipper is a log's writer that reports its own trouble to that log.
type shipper struct{ complain func(string) }

func (s *shipper) Write(line []byte) (int, error) {
	s.complain("cannot ship a line")
	return len(line), nil
}

func withLog() {
	out := &shipper{}
	logger := log.New(out, "", 0)
	out.complain = func(text string) { logger.Print(text) }
	logger.Print("started")
}

func withSlog() {
	out := &shipper{}
	logger := slog.New(slog.NewTextHandler(out, nil))
	out.complain = func(text string) { logger.Warn(text) }
	logger.Info("started")
}

func withZap() {
	out := &shipper{}
	encoder := zapcore.NewJSONEncoder(zap.NewProductionEncoderConfig())
	logger := zap.New(zapcore.NewCore(encoder, zapcore.Lock(zapcore.AddSync(out)), zap.InfoLevel))
	out.complain = func(text string) { logger.Warn(text) }
	logger.Info("started")
}

// A database is its own driver, connection and transaction.
type database struct{}

func (d database) Open(string) (driver.Conn, error)  { return d, nil }
func (d database) Begin() (driver.Tx, error)         { return d, nil }
func (database) Prepare(string) (driver.Stmt, error) { return nil, errors.ErrUnsupported }
func (database) Close() error                        { return nil }
func (database) Commit() error                       { return nil }
func (database) Rollback() error                     { return nil }

type shop struct {
	mu sync.Mutex
	db *sql.DB
}

// ServeHTTP asks the pool for a second connection, where it should use its transaction.
func (s *shop) ServeHTTP(http.ResponseWriter, *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	tx, _ := s.db.Begin()
	defer tx.Rollback()
	s.db.Exec("update stock set count = count - 1")
}

func main() {
	sql.Register("database", database{})
	db, _ := sql.Open("database", "")
	db.SetMaxOpenConns(1)
	server := httptest.NewServer(&shop{db: db})
	for range 4 {
		go server.Client().Get(server.URL)
	}
	go withLog()
	go withSlog()
	go withZap()
	for !isStuck() {
		time.Sleep(10 * time.Millisecond)
	}
	runtime.Breakpoint()
}

func isStuck() bool {
	stacks := make([]byte, 1<<20)
	stacks = stacks[:runtime.Stack(stacks, true)]
	return bytes.Count(stacks, []byte("[sync.Mutex.Lock")) == 6 &&
		bytes.Contains(stacks, []byte("[select]:\ndatabase/sql.(*DB).conn("))
}

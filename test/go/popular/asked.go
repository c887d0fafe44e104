package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math/rand"
	"strings"

	"github.com/go-chi/chi/v5"
	lru "github.com/hashicorp/golang-lru/v2"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/spf13/pflag"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/text"
	"github.com/zclconf/go-cty/cty"
	"gopkg.in/yaml.v3"
)

// asked has the values whose texts the tests spell out. They are no part of the measure.
var asked = map[string]any{}

func init() {
	source := []byte("# Returns\n\nSee the [policy](https://example.com/returns).\n\n- unused\n- boxed\n")
	asked["markdown"] = goldmark.New().Parser().Parse(text.NewReader(source))

	flags := pflag.NewFlagSet("deploy", pflag.ContinueOnError)
	flags.StringP("region", "r", "oregon", "where to run")
	flags.Int("replicas", 2, "how many to run")
	check(flags.Parse([]string{"--replicas=12", "-r", "sydney", "web"}))
	asked["flags"] = flags

	cache := must(lru.New[string, User](128))
	for _, user := range users[:3] {
		cache.Add(strings.ToLower(user.Name), user)
	}
	asked["cache"] = cache

	router := chi.NewRouter()
	router.Get("/orders", listOrders)
	router.Post("/orders", createOrder)
	router.Get("/customers/{id}", showCustomer)
	asked["router"] = router

	requests := prometheus.NewCounterVec(prometheus.CounterOpts{Name: "requests_total"}, []string{"method", "code"})
	requests.WithLabelValues("GET", "200").Add(1742)
	requests.WithLabelValues("POST", "503").Add(19)
	asked["vector"] = requests

	latency := prometheus.NewHistogram(prometheus.HistogramOpts{Name: "latency_seconds", Buckets: []float64{0.25, 2.5}})
	for range 31 {
		latency.Observe(0.125)
	}
	for range 17 {
		latency.Observe(1.5)
	}
	asked["histogram"] = latency

	var node yaml.Node
	check(yaml.Unmarshal([]byte("image: shop\nports: [8080, 8443]\nlimits:\n  memory: 512Mi\n"), &node))
	asked["yaml"] = &node

	asked["cty"] = cty.ObjectVal(map[string]cty.Value{
		"ami":   cty.StringVal("ami-5521"),
		"count": cty.NumberIntVal(37),
		"zones": cty.ListVal([]cty.Value{cty.StringVal("north"), cty.StringVal("south")}),
	})
}

type QueryError struct {
	Table   string
	Attempt int
	cause   error
}

func (e *QueryError) Error() string { return "query failed" }
func (e *QueryError) Unwrap() error { return e.cause }

type Problems []error

func (p Problems) Error() string   { return fmt.Sprintf("%d errors", len(p)) }
func (p Problems) Unwrap() []error { return p }

type Report struct{ count int }

func (r *Report) Error() string {
	if r == nil {
		return "0 errors"
	}
	return fmt.Sprintf("%d errors", r.count)
}

type Outcome struct {
	Problems Problems
	Report   *Report
	Err      error
}

type Packet struct{ Header, Copy []byte }

func init() {
	missing := &fs.PathError{Op: "open", Path: "/etc/shop.db", Err: fs.ErrNotExist}
	query := &QueryError{"orders", 3, missing}
	asked["wrapped"] = fmt.Errorf("checkout: %w", query)
	asked["joined"] = errors.Join(query, fmt.Errorf("rollback: %w", fs.ErrClosed))
	asked["own list of errors"] = Problems{missing, &Report{2}}
	asked["error in a field"] = Outcome{Problems{fs.ErrClosed}, &Report{2}, fmt.Errorf("checkout: %w", query)}
	asked["nil slice"] = Problems(nil)
	asked["nil pointer"] = (*Report)(nil)
	asked["nils in fields"] = Outcome{Err: (*Report)(nil)}
	asked["numbers"] = []any{3, 3.0}

	buffer := make([]byte, 64<<10)
	rand.New(rand.NewSource(1)).Read(buffer)
	asked["packet"] = Packet{buffer[:16], bytes.Clone(buffer[:16])}
	asked["bytes"] = buffer
	asked["text"] = bytes.Repeat([]byte("a line of a log\n"), 4<<10)
}

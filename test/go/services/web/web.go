// Package web is an HTTP service, once on net/http and once on gin.
package web

import (
	"container/list"
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"example.com/services/shop"
	. "example.com/services/watch"
	"github.com/gin-gonic/gin"
	"go.uber.org/zap"
)

type userKey struct{}

type Stats struct {
	Hits     atomic.Int64
	Ready    atomic.Bool
	Banner   atomic.Pointer[string]
	Sessions sync.Map
	Recent   list.List
}

type Server struct {
	log    *slog.Logger
	audit  *zap.Logger
	db     *sql.DB
	mu     sync.Mutex
	stats  *Stats
	orders map[string]*shop.Order
}

var running *Server

type change struct {
	Note     string `json:"note" binding:"required"`
	Quantity int    `json:"qty,omitempty"`
}

func (s *Server) update(w http.ResponseWriter, r *http.Request) {
	var body change
	Check(json.NewDecoder(r.Body).Decode(&body))
	order := s.orders[r.PathValue("id")]
	s.log.Debug("update")
	s.audit.Debug("update")
	s.stats.Hits.Add(1)
	var generic any
	Check(json.Unmarshal(order.Meta, &generic))
	syntaxError := json.Unmarshal([]byte("{"), &generic)
	Stop(Data("order", order), Data("customer", order.Customer), Data("lines", order.Lines), Data("price", order.Lines[0].Price),
		Data("status", order.Status), Data("order ID", order.ID), Data("raw JSON", order.Meta), Data("generic JSON", generic),
		Data("email", order.Customer.Email), Data("SKU", &order.Lines[1].SKU), Data("body", body), Data("URL", r.URL),
		Data("query", r.URL.Query()), Data("header", r.Header), Data("cookies", r.Cookies()), Data("stats", s.stats),
		Other("syntax error", syntaxError), Other("request", r), Other("request context", r.Context()), Other("server", running), Other("writer", w))
	fmt.Fprintf(w, "updated %s for %v: %s, %s", order.Status, r.Context().Value(userKey{}), body.Note, r.Header.Get("Accept"))
}

func (s *Server) annotate(c *gin.Context) {
	var body change
	Check(c.ShouldBindJSON(&body))
	reply := gin.H{"id": c.Param("id"), "user": c.GetString("user"), "note": body.Note}
	Stop(Data("gin params", c.Params), Data("gin keys", c.Keys), Data("gin reply", reply), Other("gin context", c))
	c.JSON(http.StatusCreated, reply)
}

func authenticated(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithDeadline(context.WithValue(r.Context(), userKey{}, "u-7"), time.Date(2096, 1, 1, 0, 0, 0, 0, time.UTC))
		defer cancel()
		next.ServeHTTP(w, r.WithContext(ctx))
	})
}

func Run() {
	s := &Server{log: slog.Default(), audit: Must(zap.NewProduction()), db: Must(sql.Open("sqlite3", ":memory:")), stats: &Stats{}}
	s.orders = map[string]*shop.Order{"7": shop.Sample()}
	running = s
	s.stats.Ready.Store(true)
	s.stats.Banner.Store(new("sale"))
	s.stats.Sessions.Store("u-7", shop.Noon)
	s.stats.Recent.PushBack("/orders/6")
	s.stats.Recent.PushBack("/orders/7")

	gin.SetMode(gin.ReleaseMode)
	router := gin.New()
	router.POST("/notes/:id", func(c *gin.Context) { c.Set("user", "u-7") }, s.annotate)
	mux := http.NewServeMux()
	mux.HandleFunc("POST /orders/{id}", s.update)
	mux.Handle("/notes/", router)
	server := httptest.NewServer(authenticated(mux))
	defer server.Close()
	for _, path := range []string{"/orders/7?expand=lines&v=2", "/notes/7"} {
		request := Must(http.NewRequest("POST", server.URL+path, strings.NewReader(`{"note":"leave at door"}`)))
		request.Header.Set("Accept", "text/plain")
		request.AddCookie(&http.Cookie{Name: "theme", Value: "dark"})
		Check(Must(server.Client().Do(request)).Body.Close())
	}
}

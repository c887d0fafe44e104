// Command steps stops again and again in a gin handler, each time with a small change to its values.
package main

import (
	"database/sql"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strings"

	"example.com/services/shop"
	. "example.com/services/watch"
	"github.com/gin-gonic/gin"
	"go.uber.org/zap"
	_ "gorm.io/driver/sqlite"
)

type Node struct {
	Key         int
	Left, Right *Node
}

func newTree(low, high int) *Node {
	if low > high {
		return nil
	}
	middle := (low + high) / 2
	return &Node{middle, newTree(low, middle-1), newTree(middle+1, high)}
}

type Server struct {
	log *zap.Logger
	db  *sql.DB
}

func (s *Server) annotate(c *gin.Context) {
	other, tree, order := "another value", newTree(1, 7), shop.Sample()
	for step := 0; step < 100; step++ {
		c.Set("step", step)
		tree.Key = 1000 + step
		runtime.Breakpoint()
	}
	s.log.Debug(other, zap.Int("key", tree.Key), zap.Stringer("status", order.Status))
}

func main() {
	s := &Server{log: Must(zap.NewProduction()), db: Must(sql.Open("sqlite3", ":memory:"))}
	gin.SetMode(gin.ReleaseMode)
	router := gin.New()
	router.POST("/notes/:id", func(c *gin.Context) { c.Set("user", "u-7") }, s.annotate)
	server := httptest.NewServer(router)
	defer server.Close()
	Check(Must(http.Post(server.URL+"/notes/7", "text/plain", strings.NewReader("leave at door"))).Body.Close())
}

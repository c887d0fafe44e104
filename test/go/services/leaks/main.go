// Command leaks serves requests with gin and zap, and loses memory in two ways that people do.
package main

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strings"

	"github.com/gin-gonic/gin"
	"go.uber.org/zap"
)

type shop struct {
	logger *zap.Logger
	// base lasts as long as the service.
	base context.Context
	// recent is meant to keep only a short prefix of each request.
	recent []string
}

type bodyKey struct{}

func (s *shop) order(c *gin.Context) {
	body, _ := io.ReadAll(c.Request.Body)
	s.recent = append(s.recent, string(body)[:12])
	c.Status(http.StatusCreated)
}

func (s *shop) report(c *gin.Context) {
	body, _ := io.ReadAll(c.Request.Body)
	// Nothing cancels this context, so its parent keeps it.
	ctx, _ := context.WithCancel(context.WithValue(s.base, bodyKey{}, body))
	s.logger.Debug("report", zap.Error(ctx.Err()))
	c.Status(http.StatusOK)
}

func main() {
	gin.SetMode(gin.ReleaseMode)
	base, cancel := context.WithCancel(context.Background())
	defer cancel()
	service := &shop{logger: zap.Must(zap.NewProduction()), base: base}
	router := gin.New()
	router.POST("/orders", service.order)
	router.POST("/reports", service.report)
	server := httptest.NewServer(router)
	defer server.Close()
	for id := range 200 {
		for path, size := range map[string]int{"/orders": 60_000, "/reports": 30_000} {
			body := fmt.Sprint(id, strings.Repeat(" ", size))
			response, err := http.Post(server.URL+path, "text/plain", strings.NewReader(body))
			if err != nil {
				panic(err)
			}
			response.Body.Close()
		}
	}
	runtime.Breakpoint()
	fmt.Println(len(service.recent))
}

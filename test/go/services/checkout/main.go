// Command checkout stops in the middle of a gin handler that is worth stepping through.
package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strconv"
	"strings"
	"time"

	"example.com/services/shop"
	. "example.com/services/watch"
	"github.com/gin-gonic/gin"
	"github.com/shopspring/decimal"
	"go.uber.org/zap"
)

type Server struct {
	log     *zap.Logger
	stock   map[string]int
	timeout time.Duration
}

type Checkout struct {
	Coupon  string `json:"coupon"`
	Express bool   `json:"express"`
}

func (s *Server) reserve(line shop.Line) error {
	if s.stock[line.SKU.String()] < line.Quantity {
		return fmt.Errorf("reserve %s: %w", line.SKU, shop.ErrSoldOut)
	}
	s.stock[line.SKU.String()] -= line.Quantity
	return nil
}

func (s *Server) checkout(c *gin.Context) {
	id, _ := strconv.Atoi(c.Param("id"))
	var body Checkout
	if err := c.ShouldBindJSON(&body); err != nil {
		c.AbortWithStatus(http.StatusBadRequest)
		return
	}
	order := shop.Sample()
	deadline := order.CreatedAt.Add(s.timeout)
	total := shop.Money{Currency: shop.EUR}
	for _, line := range order.Lines {
		quantity := decimal.NewFromInt(int64(line.Quantity))
		total.Amount = total.Amount.Add(line.Price.Amount.Mul(quantity))
		if err := s.reserve(line); err != nil {
			runtime.Breakpoint()
			s.log.Debug("short", zap.Int("id", id), zap.Error(err))
			order.Status = shop.Open
		}
	}
	points := 0
	for day := 0; day < 10_000; day++ {
		points += day % 7
		s.stock["day"] = day
	}
	c.JSON(http.StatusOK, gin.H{"total": total, "by": deadline, "points": points})
}

func main() {
	s := &Server{log: Must(zap.NewProduction()), stock: map[string]int{"A-1": 5}, timeout: 90 * time.Minute}
	gin.SetMode(gin.ReleaseMode)
	router := gin.New()
	router.POST("/orders/:id", s.checkout)
	server := httptest.NewServer(router)
	defer server.Close()
	body := strings.NewReader(`{"coupon": "WINTER", "express": true}`)
	Check(Must(http.Post(server.URL+"/orders/7", "application/json", body)).Body.Close())
}

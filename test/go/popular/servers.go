package main

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"time"

	validation "github.com/go-ozzo/ozzo-validation/v4"
	"github.com/go-resty/resty/v2"
	"github.com/gorilla/mux"
	"github.com/julienschmidt/httprouter"
	"github.com/labstack/echo/v4"
	"github.com/looplab/fsm"
	"github.com/robfig/cron/v3"
	"github.com/sony/gobreaker/v2"
)

func init() {
	add := from(1, "github.com/go-ozzo/ozzo-validation/v4")
	user := User{ID: 3, Name: "X"}
	err := validation.ValidateStruct(&user,
		validation.Field(&user.Name, validation.Length(2, 64)),
		validation.Field(&user.Email, validation.Required))
	add("validation errors", err, "Name", "length must be between", "Email", "cannot be blank")
	add("wrapped validation error", fmt.Errorf("signing up: %w", validation.Validate(3, validation.Min(18))),
		"signing up", "validation_min_greater_equal_than_required", "18")
	add("validation rule", validation.In("monthly", "yearly").Error("unknown billing plan"), "monthly", "yearly", "unknown billing plan")
}

// cannedReply answers every request without a network.
type cannedReply struct{}

func (cannedReply) RoundTrip(request *http.Request) (*http.Response, error) {
	return &http.Response{
		Status: "409 Conflict", StatusCode: http.StatusConflict, Request: request,
		Header: http.Header{"Content-Type": {"application/json"}},
		Body:   io.NopCloser(strings.NewReader(`{"reason":"already refunded"}`)),
	}, nil
}

func init() {
	add := from(1, "github.com/go-resty/resty/v2")
	client := resty.New().SetTransport(cannedReply{}).SetBaseURL("https://billing.example.com").
		SetHeader("X-Tenant", "initech").SetTimeout(17 * time.Second)
	add("REST client", client, "billing.example.com", "initech", "17s")
	add("REST request", client.R().SetQueryParam("expand", "payments").SetBody(users[1]), "expand", "payments", "Bashir")
	add("REST response", must(client.R().Post("/refunds/8841")), "409", "already refunded", "/refunds/8841")
}

func init() {
	add := from(1, "github.com/gorilla/mux")
	router := mux.NewRouter()
	router.HandleFunc("/orders", listOrders).Methods("GET")
	router.HandleFunc("/orders", createOrder).Methods("POST")
	route := router.HandleFunc("/customers/{customerID}", showCustomer).Methods("GET").Name("customer-page")
	add("mux router", router, "/orders", "listOrders", "createOrder", "/customers/{customerID}")
	add("mux route", route, "/customers/{customerID}", "showCustomer", "GET", "customer-page")
	var match mux.RouteMatch
	router.Match(httptest.NewRequest("GET", "/customers/5521", nil), &match)
	add("mux match", &match, "customerID", "5521", "showCustomer")
}

func getInvoice(http.ResponseWriter, *http.Request, httprouter.Params)  {}
func voidInvoice(http.ResponseWriter, *http.Request, httprouter.Params) {}
func getHealth(http.ResponseWriter, *http.Request, httprouter.Params)   {}

type API struct {
	Listen string
	router *httprouter.Router
}

func init() {
	add := from(1, "github.com/julienschmidt/httprouter")
	router := httprouter.New()
	router.GET("/invoices/:serial", getInvoice)
	router.DELETE("/invoices/:serial", voidInvoice)
	router.GET("/healthz", getHealth)
	add("radix router", router, "invoices", "healthz", "getInvoice", "voidInvoice")
	_, params, _ := router.Lookup("GET", "/invoices/INV-2291")
	add("path parameters", params, "serial", "INV-2291")
	add("struct with a radix router", &API{":8443", router}, "8443", "invoices", "healthz")
}

func showBasket(echo.Context) error { return nil }
func payBasket(echo.Context) error  { return nil }

func init() {
	add := from(1, "github.com/labstack/echo/v4")
	server := echo.New()
	server.GET("/baskets/:basketID", showBasket)
	server.POST("/checkout", payBasket)
	add("echo server", server, "/baskets/:basketID", "showBasket", "/checkout", "payBasket")
	request := httptest.NewRequest("GET", "/baskets/6617?coupon=SPRING", nil)
	context := server.NewContext(request, httptest.NewRecorder())
	server.Router().Find("GET", "/baskets/6617", context)
	context.Set("shopper", &users[2])
	add("echo context", context, "6617", "coupon=SPRING", "shopper", "Chiara")
	add("echo error", echo.NewHTTPError(http.StatusBadGateway, "stock service is down").SetInternal(io.ErrUnexpectedEOF),
		"502", "stock service is down", "unexpected EOF")
}

type Parcel struct {
	Barcode string
	state   *fsm.FSM
}

func init() {
	add := from(1, "github.com/looplab/fsm")
	machine := fsm.NewFSM("labelled", fsm.Events{
		{Name: "collect", Src: []string{"labelled"}, Dst: "in_transit"},
		{Name: "hand_over", Src: []string{"in_transit"}, Dst: "delivered"},
	}, nil)
	machine.SetMetadata("courier", "Dmitri")
	add("state machine", machine, "labelled", "collect", "hand_over", "delivered", "Dmitri")
	add("refused event", fmt.Errorf("scanning: %w", error(fsm.InvalidEventError{Event: "hand_over", State: "labelled"})),
		"scanning", "InvalidEventError", "hand_over", "labelled")
	add("struct with a state machine", &Parcel{"PN-7731", fsm.NewFSM("returned", nil, nil)}, "PN-7731", "returned")
}

type ReportJob struct{ Recipient string }

func (ReportJob) Run() {}
func purgeCarts()      {}

func init() {
	add := from(1, "github.com/robfig/cron/v3")
	scheduler := cron.New(cron.WithLocation(time.UTC))
	must(scheduler.AddFunc("@every 25m", purgeCarts))
	report := must(scheduler.AddJob("30 6 * * MON", ReportJob{"finance@example.com"}))
	add("scheduler", scheduler, "purgeCarts", "25m0s", "finance@example.com")
	add("scheduled entry", scheduler.Entry(report), "ReportJob", "finance@example.com")
	add("scheduled entries", scheduler.Entries(), "purgeCarts", "25m0s", "finance@example.com")
}

type Gateway struct {
	Endpoint string
	breaker  *gobreaker.CircuitBreaker[string]
}

func init() {
	add := from(1, "github.com/sony/gobreaker/v2")
	settings := gobreaker.Settings{Name: "card-payments", MaxRequests: 37, Timeout: 95 * time.Second}
	add("breaker settings", settings, "card-payments", "37", "1m35s")
	breaker := gobreaker.NewCircuitBreaker[string](settings)
	for range 113 {
		must(breaker.Execute(func() (string, error) { return "paid", nil }))
	}
	add("circuit breaker", breaker, "card-payments", "113", "1m35s")
	tripped := gobreaker.NewCircuitBreaker[string](gobreaker.Settings{Name: "bank-transfers"})
	for range 6 {
		_, _ = tripped.Execute(func() (string, error) { return "", errors.New("no route") })
	}
	add("struct with a tripped breaker", &Gateway{"bank.example.com", tripped}, "bank.example.com", "bank-transfers", "open")
}

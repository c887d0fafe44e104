// Command internals holds servers and transports, which `brief` opens only if it must.
package main

import (
	"context"
	"net/http"
	"runtime"
)

type Route struct{ Path string }

type Routes struct {
	List []*Route
	Note string
}

func (*Routes) ServeHTTP(http.ResponseWriter, *http.Request) {}

type App struct {
	Name     string
	Password string
	Server   *http.Server
	Idle     *http.Server
	Client   *http.Client
	First    *Route
	Context  context.Context
}

type Listener struct{ server *http.Server }

func (l Listener) String() string { return "listening on " + l.server.Addr }

type Failure struct{ *http.Server }

func (Failure) Error() string { return "failed" }

type Keys struct{ Password string }

func (*Keys) ServeHTTP(http.ResponseWriter, *http.Request) {}

type Leak struct {
	Log    string
	Server *http.Server
}

func main() {
	routes := &Routes{Note: "deep inside"}
	for range 500 {
		routes.List = append(routes.List, &Route{"/path"})
	}
	server := &http.Server{Addr: ":8080", Handler: routes}
	app := &App{
		Name:    "shop",
		Server:  server,
		Idle:    &http.Server{Addr: server.Addr[:0]},
		Client:  &http.Client{Transport: &http.Transport{ProxyConnectHeader: http.Header{"Via": {"proxy"}}}},
		First:   routes.List[0],
		Context: context.WithValue(context.Background(), http.ServerContextKey, server),
	}
	listeners, servers := []Listener{{server}}, []any{server, server, server, server, app.Client}
	failure, leak := error(Failure{server}), Leak{"saw hunter2hunter2", &http.Server{Handler: &Keys{"hunter2hunter2"}}}
	runtime.Breakpoint()
	runtime.KeepAlive([]any{app, server, listeners, servers, failure, leak})
}

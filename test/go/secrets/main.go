// This program holds secrets as services do, and a parser's tokens, which are none.
// Every secret starts with "hush". A test adds planted.go, with values of random shapes.
package main

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"runtime"
	"strings"
)

type Token struct{ V string }

type Login struct {
	User string `json:"user"`
	P    string `json:"password"`
}

type Database struct{ Host, Password string }

type App struct {
	Token
	Name  string
	Login Login
	DB    Database
	Cache Database
	Raw   json.RawMessage
}

var settings = struct{ Region, Passphrase string }{"north", "hushphrase1"}

// A Client's text comes of a package variable, and not of the Client.
type Client struct{ ID int }

func (c Client) String() string { return fmt.Sprint(c.ID, " with ", settings.Passphrase) }

type Shade int

func (s Shade) String() string { return [...]string{"pale", "dark"}[s] }

func (a App) Greeting() string { return "hello " + a.Name }

type TokenType int

const (
	TokenNumber TokenType = iota
	TokenPlus
)

const MaxTokens = 64

var isTokenTable = [256]bool{'+': true}

type Lexeme struct {
	Type TokenType
	Text string
}

type Parser struct {
	Tokens      []Lexeme
	TokenCount  int
	HasPassword bool
	AccessToken string
}

var plant = func() {}

func handle(w http.ResponseWriter, request *http.Request) {
	app := App{
		Token: Token{"hushpromoted"},
		Name:  "shop",
		Login: Login{"ann", "hushjsonname"},
		DB:    Database{"db.internal", "hushdatabase"},
		Cache: Database{"cache.internal", "hushcache123"},
		Raw:   json.RawMessage(`{"user":"bob","password":"hushraw"}`),
	}
	m := map[string]string{"token": "hushentry", "name": "open"}
	key := "token"
	client, shade := Client{7}, Shade(1)
	p := &Parser{[]Lexeme{{TokenNumber, "1"}, {TokenPlus, "+"}}, 2, true, "hushaccess"}
	next := p.Tokens[1]
	runtime.Breakpoint()
	fmt.Fprint(io.Discard, app, app.Greeting(), m, key, client, shade, p, next, MaxTokens, &isTokenTable)
}

func main() {
	plant()
	server := httptest.NewServer(http.HandlerFunc(handle))
	request, _ := http.NewRequest("POST", server.URL, strings.NewReader("item=apples"))
	request.Header.Set("Authorization", "Bearer hushbearer123")
	request.Header.Set("Cookie", "session=hushcookie123")
	server.Client().Do(request)
}

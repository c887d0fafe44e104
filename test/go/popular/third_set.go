package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/Jeffail/gabs"
	"github.com/alecthomas/kong"
	"github.com/antchfx/xmlquery"
	"github.com/casbin/casbin/v2"
	"github.com/casbin/casbin/v2/model"
	"github.com/cenkalti/backoff/v4"
	"github.com/hashicorp/go-hclog"
	iradix "github.com/hashicorp/go-immutable-radix/v2"
	"github.com/magiconair/properties"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/quadtree"
	"github.com/stretchr/testify/mock"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/baggage"
	"go.starlark.net/starlark"
	starsyntax "go.starlark.net/syntax"
	"golang.org/x/oauth2"
	"mvdan.cc/sh/v3/syntax"
)

type Webhook struct {
	Source  string
	payload *gabs.Container
}

func init() {
	add := from(3, "github.com/Jeffail/gabs")
	payload := must(gabs.ParseJSON([]byte(`{"action":"reopened","ticket":{"number":7316,"labels":["billing","urgent"]}}`)))
	add("JSON container", payload, "reopened", "7316", "urgent")
	add("JSON children", must(payload.Path("ticket.labels").Children()), "billing", "urgent")
	add("struct with a JSON container", Webhook{"helpdesk", payload}, "helpdesk", "reopened", "7316")
}

func init() {
	add := from(3, "github.com/alecthomas/kong")
	var grammar struct {
		Profile string `help:"Which account." default:"staging"`
		Resize  struct {
			Width int    `help:"In pixels."`
			Image string `arg:""`
		} `cmd:""`
	}
	parser := must(kong.New(&grammar, kong.Name("imagetool")))
	context := must(parser.Parse([]string{"resize", "--width=1920", "fjord.jpg"}))
	add("kong parser", parser, "imagetool", "profile", "resize")
	add("kong context", context, "resize", "1920", "fjord.jpg")
	_, err := must(kong.New(&grammar)).Parse([]string{"resize", "--heigth=3", "a.jpg"})
	add("kong error", err, "unknown flag", "heigth")
}

func init() {
	add := from(3, "github.com/antchfx/xmlquery")
	feed := must(xmlquery.Parse(strings.NewReader(
		`<feed><entry lang="nb"><title>Winter sale</title></entry><entry lang="sv"><title>New depot</title></entry></feed>`)))
	add("XML feed", feed, "feed", "Winter sale", "sv", "New depot")
	add("XML entry", xmlquery.FindOne(feed, "//entry[2]"), "entry", "sv", "New depot")
	add("XML titles", xmlquery.Find(feed, "//title"), "Winter sale", "New depot")
}

type Guard struct {
	Zone     string
	enforcer *casbin.Enforcer
}

func init() {
	add := from(3, "github.com/casbin/casbin/v2")
	rules := must(model.NewModelFromString("[request_definition]\nr = sub, obj, act\n[policy_definition]\np = sub, obj, act\n" +
		"[role_definition]\ng = _, _\n[policy_effect]\ne = some(where (p.eft == allow))\n" +
		"[matchers]\nm = g(r.sub, p.sub) && r.obj == p.obj && r.act == p.act\n"))
	enforcer := must(casbin.NewEnforcer(rules))
	must(enforcer.AddPolicy("accountant", "ledger", "export"))
	must(enforcer.AddGroupingPolicy("bashir", "accountant"))
	add("policy enforcer", enforcer, "accountant", "ledger", "export", "bashir")
	add("role manager", enforcer.GetRoleManager(), "bashir", "accountant")
	add("struct with an enforcer", &Guard{"back office", enforcer}, "back office", "ledger", "bashir")
}

func init() {
	add := from(3, "github.com/cenkalti/backoff/v4")
	policy := backoff.NewExponentialBackOff(backoff.WithInitialInterval(350*time.Millisecond), backoff.WithMaxInterval(42*time.Second))
	add("exponential backoff", policy, "350ms", "42s")
	limited := backoff.WithMaxRetries(backoff.NewConstantBackOff(75*time.Second), 23)
	for range 11 {
		limited.NextBackOff()
	}
	add("limited retries", limited, "1m15s", "23", "11")
	add("permanent error", backoff.Permanent(fmt.Errorf("card declined: %w", &QueryError{"payments", 17, io.EOF})), "card declined", "payments", "17", "EOF")
}

func init() {
	add := from(3, "github.com/hashicorp/go-hclog")
	options := &hclog.LoggerOptions{Name: "scheduler", Level: hclog.Warn, Output: io.Discard}
	add("logger options", options, "scheduler", "warn")
	add("logger with fields", hclog.New(options).Named("lease").With("node", "worker-17", "term", 9041), "scheduler.lease", "worker-17", "9041")
	add("intercepting logger", hclog.NewInterceptLogger(options).With("datacenter", "oslo"), "scheduler", "datacenter", "oslo")
}

type Routing struct {
	Region   string
	prefixes *iradix.Tree[int]
}

func init() {
	add := from(3, "github.com/hashicorp/go-immutable-radix/v2")
	tree := iradix.New[int]()
	for i, key := range []string{"kv/shop/limit", "kv/shop/lease", "kv/mail/quota"} {
		tree, _, _ = tree.Insert([]byte(key), 8810+i)
	}
	add("radix tree", tree, "kv/shop/limit", "8810", "kv/mail/quota", "8812")
	change := iradix.New[User]().Txn()
	change.Insert([]byte("staff/4102"), users[1])
	add("radix transaction", change, "staff/4102", "Bashir")
	add("struct with a radix tree", &Routing{"nordics", tree}, "nordics", "kv/shop/lease", "8811")
}

type Plugin struct {
	Title   string
	options *properties.Properties
}

func init() {
	add := from(3, "github.com/magiconair/properties")
	options := properties.MustLoadString("# the pool\njdbc.host = db.example.com\njdbc.pool = 320\nlocale = nb_NO\n")
	add("properties", options, "jdbc.host", "db.example.com", "320", "nb_NO")
	add("filtered properties", options.FilterStripPrefix("jdbc."), "db.example.com", "pool", "320")
	add("struct with properties", Plugin{"exporter", options}, "exporter", "db.example.com", "nb_NO")
}

type Depot struct {
	City string
	At   orb.Point
}

func (d *Depot) Point() orb.Point { return d.At }

func init() {
	add := from(3, "github.com/paulmach/orb")
	index := quadtree.New(orb.Bound{Min: orb.Point{0, 50}, Max: orb.Point{30, 75}})
	for _, depot := range []*Depot{{"Bergen", orb.Point{5.32, 60.39}}, {"Tromso", orb.Point{18.96, 69.65}}, {"Malmo", orb.Point{13, 55.6}}} {
		check(index.Add(depot))
	}
	add("quadtree", index, "Bergen", "Tromso", "69.65", "Malmo")
	add("polygon", orb.Polygon{{{10.71, 59.91}, {10.79, 59.92}, {10.75, 59.96}, {10.71, 59.91}}}, "10.79", "59.96")
	add("geometries", orb.Collection{orb.Point{5.32, 60.39}, orb.LineString{{11.97, 57.71}, {18.07, 59.33}}}, "5.32", "LineString", "59.33")
}

type MockBank struct{ mock.Mock }

func (m *MockBank) Transfer(account string, cents int) error {
	return m.MethodCalled("Transfer", account, cents).Error(0)
}

func init() {
	add := from(3, "github.com/stretchr/testify")
	bank := new(MockBank)
	expected := bank.On("Transfer", "NO93-8601", mock.Anything).Return(errors.New("account frozen"))
	_ = bank.Transfer("NO93-8601", 45990)
	add("mock", bank, "Transfer", "NO93-8601", "account frozen", "45990")
	add("expected call", expected, "Transfer", "NO93-8601", "account frozen")
	add("recorded calls", bank.Calls, "Transfer", "NO93-8601", "45990")
}

func init() {
	add := from(3, "go.opentelemetry.io/otel")
	attributes := []attribute.KeyValue{attribute.String("http.route", "/checkout"), attribute.Int("http.status", 503)}
	add("span attributes", attributes, "http.route", "/checkout", "503")
	add("attribute set", attribute.NewSet(attributes...), "http.route", "/checkout", "503")
	add("baggage", must(baggage.Parse("tenant=initech,plan=platinum")), "tenant", "initech", "platinum")
}

func init() {
	add := from(3, "go.starlark.net")
	const source = "targets = {'server': ['main.go', 'routes.go'], 'jobs': 640}\ndef scale(replicas, factor=3):\n  return replicas * factor\n"
	options := &starsyntax.FileOptions{}
	globals := must(starlark.ExecFileOptions(options, new(starlark.Thread), "build.star", source, nil))
	add("Starlark globals", globals, "targets", "routes.go", "640", "scale")
	add("Starlark syntax", must(options.ParseExpr("rule.star", "discount(basket, 15) + shipping", 0)), "discount", "basket", "15", "shipping")
	_, err := starlark.ExecFileOptions(options, new(starlark.Thread), "broken.star", "def average(n):\n  return 7 // n\naverage(0)\n", nil)
	add("Starlark error", err, "division by zero", "average", "broken.star")
}

func init() {
	add := from(3, "golang.org/x/oauth2")
	config := &oauth2.Config{ClientID: "shop-web", Scopes: []string{"openid", "orders.read"}, Endpoint: oauth2.Endpoint{TokenURL: "https://login.example.com/token"}}
	add("OAuth configuration", config, "shop-web", "orders.read", "login.example.com")
	token := (&oauth2.Token{AccessToken: "made-up-5521", TokenType: "Bearer"}).WithExtra(map[string]any{"organisation": "initech"})
	add("OAuth token", token, "made-up-5521", "organisation", "initech")
	add("token source", oauth2.ReuseTokenSource(token, oauth2.StaticTokenSource(&oauth2.Token{AccessToken: "made-up-9034"})), "made-up-5521", "made-up-9034")
}

func init() {
	add := from(3, "mvdan.cc/sh/v3")
	script := must(syntax.NewParser().Parse(strings.NewReader("tar czf backup.tgz $FOLDER | tee archive.log\n"), "nightly.sh"))
	add("shell script", script, "nightly.sh", "backup.tgz", "FOLDER", "archive.log")
	add("shell command", script.Stmts[0].Cmd.(*syntax.BinaryCmd).Y, "tee", "archive.log")
	_, err := syntax.NewParser().Parse(strings.NewReader("if true; then echo"), "deploy.sh")
	add("shell error", err, "deploy.sh", "must end with")
}

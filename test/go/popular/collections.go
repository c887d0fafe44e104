package main

import (
	"time"

	"github.com/RoaringBitmap/roaring/v2"
	mapset "github.com/deckarep/golang-set/v2"
	"github.com/emirpasic/gods/lists/doublylinkedlist"
	"github.com/emirpasic/gods/maps/treemap"
	"github.com/emirpasic/gods/queues/priorityqueue"
	"github.com/google/btree"
	"github.com/hashicorp/go-memdb"
	"github.com/jellydator/ttlcache/v3"
	gocache "github.com/patrickmn/go-cache"
	orderedmap "github.com/wk8/go-ordered-map/v2"
)

func init() {
	add := from(1, "github.com/RoaringBitmap/roaring/v2")
	seen := roaring.BitmapOf(1017, 2048, 30011, 51234)
	add("bitmap", seen, "1017", "30011", "51234")
	add("intersection", roaring.And(seen, roaring.BitmapOf(2048, 51234, 7)), "2048", "51234")
	postings := map[string]*roaring.Bitmap{"gopher": roaring.BitmapOf(311, 977), "badger": roaring.BitmapOf(642)}
	add("posting lists", postings, "gopher", "977", "badger", "642")
}

type Role struct {
	Title  string
	grants mapset.Set[string]
}

func init() {
	add := from(1, "github.com/deckarep/golang-set/v2")
	add("set of strings", mapset.NewSet("frankfurt", "oregon", "sydney"), "frankfurt", "oregon", "sydney")
	add("set of structs", mapset.NewThreadUnsafeSet(users[:3]...), "Annika", "Bashir", "chiara@example.com")
	add("struct with a set", Role{"auditor", mapset.NewSet("ledger:read", "reports:export")}, "auditor", "ledger:read", "reports:export")
}

func init() {
	add := from(1, "github.com/emirpasic/gods")
	stock := treemap.NewWithStringComparator()
	for i, name := range []string{"walnut", "almond", "pecan", "cashew", "hazel", "pistachio"} {
		stock.Put(name, 710+i)
	}
	add("tree map", stock, "almond", "711", "walnut", "710", "pistachio", "715")
	add("linked list", doublylinkedlist.New("fetch", "unpack", "compile", "upload"), "fetch", "compile", "upload")
	queue := priorityqueue.NewWith(func(a, b any) int { return a.(User).ID - b.(User).ID })
	for _, user := range users {
		queue.Enqueue(user)
	}
	add("priority queue", queue, "Annika", "Chiara", "Esther")
}

type Directory struct {
	Tenant string
	byID   *btree.BTreeG[User]
}

func init() {
	add := from(1, "github.com/google/btree")
	byID := btree.NewG(2, func(a, b User) bool { return a.ID < b.ID })
	for _, user := range users {
		byID.ReplaceOrInsert(user)
	}
	add("B-tree of structs", byID, "Annika", "Chiara", "Esther")
	numbers := btree.New(4)
	for i := range 20 {
		numbers.ReplaceOrInsert(btree.Int(9000 + 7*i))
	}
	add("B-tree of numbers", numbers, "9000", "9070", "9133")
	add("struct with a B-tree", &Directory{"initech", byID}, "initech", "Annika", "Esther")
}

func init() {
	add := from(1, "github.com/hashicorp/go-memdb")
	schema := &memdb.DBSchema{Tables: map[string]*memdb.TableSchema{"members": {
		Name: "members",
		Indexes: map[string]*memdb.IndexSchema{
			"id":      {Name: "id", Unique: true, Indexer: &memdb.StringFieldIndex{Field: "Email"}},
			"by_name": {Name: "by_name", Indexer: &memdb.StringFieldIndex{Field: "Name"}},
		},
	}}}
	add("database schema", schema, "members", "by_name", "Email")
	db := must(memdb.NewMemDB(schema))
	write := db.Txn(true)
	for i := range 3 {
		check(write.Insert("members", &users[i]))
	}
	write.Commit()
	add("database in memory", db, "members", "4101", "4103")
	open := db.Txn(true)
	open.TrackChanges()
	check(open.Insert("members", &users[4]))
	add("changes of a transaction", open.Changes(), "members", "Esther")
}

type Sessions struct {
	Realm string
	cache *ttlcache.Cache[string, User]
}

func init() {
	add := from(1, "github.com/jellydator/ttlcache/v3")
	cache := ttlcache.New(ttlcache.WithTTL[string, User](45 * time.Minute))
	for i, key := range []string{"sess-a81", "sess-b52", "sess-c07"} {
		cache.Set(key, users[i], ttlcache.DefaultTTL)
	}
	add("TTL cache", cache, "sess-a81", "Annika", "sess-c07", "Chiara")
	add("item of a TTL cache", cache.Get("sess-b52"), "sess-b52", "Bashir", "45m0s")
	add("struct with a TTL cache", &Sessions{"staff", cache}, "staff", "sess-a81", "Chiara")
}

type Rates struct {
	Base   string
	recent *gocache.Cache
}

func init() {
	add := from(1, "github.com/patrickmn/go-cache")
	cache := gocache.New(time.Hour, time.Hour)
	cache.SetDefault("rate:NOK", 11.73)
	cache.SetDefault("rate:JPY", 162.45)
	cache.Set("trader", &users[3], gocache.NoExpiration)
	add("expiring cache", cache, "rate:NOK", "11.73", "162.45", "Dmitri")
	add("items of an expiring cache", cache.Items(), "rate:JPY", "162.45", "Dmitri")
	add("struct with an expiring cache", &Rates{"EUR", cache}, "EUR", "rate:NOK", "11.73")
}

func init() {
	add := from(1, "github.com/wk8/go-ordered-map/v2")
	steps := orderedmap.New[string, int]()
	for i, name := range []string{"checkout", "lint", "package", "sign", "publish"} {
		steps.Set(name, 830+i)
	}
	add("ordered map", steps, "checkout", "830", "publish", "834")
	add("pair of an ordered map", steps.GetPair("package"), "package", "832")
	decoded := orderedmap.New[string, any]()
	check(decoded.UnmarshalJSON([]byte(`{"carrier":"postnord","parcels":[{"grams":1250}],"insured":true}`)))
	add("ordered JSON", decoded, "carrier", "postnord", "grams", "1250")
}

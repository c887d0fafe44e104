package known

import (
	"math"
	"math/rand"
	"time"
	_ "time/tzdata"
)

type Event struct {
	At   time.Time
	Took time.Duration
}

func addTimes() {
	moment := time.Unix(1e9, 5).UTC()
	berlin := must(time.LoadLocation("Europe/Berlin"))
	// Go loads the local zone on first use, which must not fall between two libraries.
	time.Now().Zone()
	add("time", moment, written("time.Date(2001, time.September, 9, 1, 46, 40, 5, time.UTC)"))
	add("pointer to time", &moment)
	add("zero time", time.Time{}, written("time.Time{}"))
	add("zero times", struct {
		T time.Time
		P *time.Time
		L time.Time
	}{P: &time.Time{}, L: time.Time{}.In(time.FixedZone("Z", 0))})
	add("local time", time.Date(2001, 9, 9, 9, 0, 0, 0, time.Local), written("time.Date(2001, time.September, 9, 9, 0, 0, 0, time.Local)"))
	add("time now", time.Now(), lacks("the monotonic clock reading"))
	add("time before the program began", time.Now().Add(-time.Hour), lacks("the monotonic clock reading"))
	add("fixed zone", moment.In(time.FixedZone("X", -3600)), written(`time.Date(2001, time.September, 9, 0, 46, 40, 5, time.FixedZone("X", -3600))`))
	add("named zone in the hour that repeats", time.Unix(1635643800, 0).In(berlin))
	add("times in structs", []Event{{moment, time.Second}, {moment.In(time.FixedZone("X", 3600)), 0}})
	add("times of a named zone in structs", []Event{{moment.In(berlin), time.Second}, {At: moment.In(berlin).AddDate(-3000, 0, 0)}})
	add("odd zones", []time.Time{moment.In(time.FixedZone("", -12345)), moment.In(time.FixedZone("S", -20)), moment.AddDate(-3000, 0, 0), moment.AddDate(300000, 0, 0)})
	add("times in unexported fields", struct {
		at   time.Time
		took *time.Duration
		all  []any
	}{moment, ptr(time.Hour), []any{moment, time.March}}, lacks("cannot be named here"))
	add("time keys", map[time.Time]int{moment: 1, moment.Add(-time.Hour): 2, moment.AddDate(9000, 0, 0): 3}, unordered)
	add("location", time.UTC, written("time.UTC"))
	// kr/pretty is left out, as it takes a loaded location's pointer into its own list of zones for a cycle.
	add("locations", []*time.Location{time.UTC, time.Local, nil}, only("^[^p]"), written("[]*time.Location{time.UTC, time.Local, nil}"))
	add("durations", []time.Duration{0, 1, 999, 1500, 1500 * time.Microsecond, -time.Second, 90 * time.Second, 25*time.Hour + 1, math.MinInt64})
	add("duration keys", map[time.Duration]time.Weekday{time.Hour: time.Sunday, 2 * time.Second: 7, 3: -1})
	add("months", []time.Month{0, time.January, time.December, 13, -1})

	random := rand.New(rand.NewSource(3))
	for _, name := range []string{"Europe/Berlin", "America/Sao_Paulo", "Australia/Lord_Howe", "Europe/Dublin", "America/Nuuk"} {
		location := must(time.LoadLocation(name))
		var times []time.Time
		for i := 0; i < 200; i++ {
			times = append(times, time.Unix(random.Int63n(1.2e10)-5e9, 0).In(location))
		}
		// Each hour of a year that only the zone's rule covers, near the ends of its months.
		for at := time.Date(2100, 1, 1, 0, 0, 0, 0, time.UTC); at.Year() == 2100; at = at.Add(time.Hour) {
			if _, before := at.Add(-time.Hour).In(location).Zone(); before != offsetOf(at.Add(time.Hour).In(location)) {
				times = append(times, at.In(location))
			}
		}
		add("times in "+name, times, only("^(v methods|repr|pretty|godebug|godebug .*Marshalers.*)$"))
	}
}

func offsetOf(t time.Time) int {
	_, offset := t.Zone()
	return offset
}

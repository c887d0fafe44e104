package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"time"
)

type Level int16

func (l Level) MarshalText() ([]byte, error) {
	if l == -1 {
		return nil, errors.New("no such level")
	}
	return fmt.Appendf(nil, "<level %d>", int(l)), nil
}

type Upper string

func (u Upper) MarshalText() ([]byte, error) { return []byte("UPPER " + u), nil }

type Letter byte

func (l *Letter) MarshalJSON() ([]byte, error) { return json.Marshal(int(*l) + 1) }

type ByPointer struct{ N int8 }

func (p *ByPointer) MarshalText() ([]byte, error) { return fmt.Append(nil, "#", p.N), nil }

type Both struct{ Names []string }

func (b Both) MarshalText() ([]byte, error) { return []byte("text"), nil }

func (b Both) MarshalJSON() ([]byte, error) {
	type plain Both
	return json.Marshal(map[string]any{"both": plain(b), "count": len(b.Names)})
}

type Odd struct{ N uint8 }

func (o Odd) IsZero() bool { return o.N%2 == 1 }

type Small uint8

func (s *Small) IsZero() bool { return *s < 10 }

type Clock struct{}

func (Clock) MarshalJSON() ([]byte, error) { return json.Marshal(time.Now().Unix() > 0) }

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

// The encoders of Boss and Team refer to each other.
type Boss struct {
	Name  string
	Teams []Team `json:",omitzero"`
}

type Team struct {
	Lead *Boss `json:",omitempty"`
	Size Odd   `json:",omitzero"`
}

// Each Wrapped has a run of its own, which may use the encoders that earlier runs have built.
type Wrapped struct{ Inner any }

func (w Wrapped) MarshalJSON() ([]byte, error) { return json.Marshal(w.Inner) }

type Odd struct{ N uint8 }

func (o Odd) IsZero() bool { return o.N%2 == 1 }

type Small uint8

func (s *Small) IsZero() bool { return *s < 10 }

type Clock struct{}

func (Clock) MarshalJSON() ([]byte, error) { return json.Marshal(time.Now().Unix() > 0) }

// encoding/json looks for AppendText only from Go 1.27 on.
type Appended uint8

func (a Appended) AppendText(b []byte) ([]byte, error) { return fmt.Append(b, "<", uint8(a), ">"), nil }

type Shouted string

func (s Shouted) AppendText(b []byte) ([]byte, error) { return append(b, s+"!"...), nil }

type ByAppender struct{ N int }

func (p *ByAppender) AppendText(b []byte) ([]byte, error) { return fmt.Append(b, "#", p.N), nil }

type Twofold struct{}

func (Twofold) AppendText(b []byte) ([]byte, error) { return append(b, "appended"...), nil }

func (Twofold) MarshalText() ([]byte, error) { return []byte("marshalled"), nil }

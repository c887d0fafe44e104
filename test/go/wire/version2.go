//go:build go1.27

package main

import (
	"encoding"
	"encoding/json"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"errors"
)

type Tokens struct{ Name string }

func (t Tokens) MarshalJSONTo(enc *jsontext.Encoder) error {
	for _, token := range []jsontext.Token{jsontext.BeginArray, jsontext.String(t.Name), jsontext.Int(1), jsontext.EndArray} {
		if err := enc.WriteToken(token); err != nil {
			return err
		}
	}
	return nil
}

func (Tokens) MarshalJSON() ([]byte, error) { return []byte(`"passed over"`), nil }

// Handed leaves its value to the encoder, whose options decide how a nil slice is written.
type Handed struct{ Items []Level }

func (h *Handed) MarshalJSONTo(enc *jsontext.Encoder) error {
	return jsonv2.MarshalEncode(enc, map[string][]Level{"b": h.Items, "a": nil})
}

type Fussy byte

func (f Fussy) MarshalJSONTo(enc *jsontext.Encoder) error {
	switch f {
	case 0:
		return errors.ErrUnsupported
	case 1:
		return enc.WriteToken(jsontext.True)
	case 2:
		return errors.New("no")
	case 3:
		return nil
	}
	enc.WriteToken(jsontext.Null)
	return enc.WriteToken(jsontext.BeginObject)
}

type Spot struct{ X int }

func (Spot) AppendText(b []byte) ([]byte, error) { return append(b, "spot"...), nil }

func init() {
	addVersion2 = func() {
		add("version 2: encoders", []any{
			Tokens{"<a>"}, Handed{}, &Handed{[]Level{1}}, []Fussy{0, 1}, map[Fussy]int{1: 1}, map[Spot]int{{}: 1},
			struct{ json.Number }{"7"},
			struct {
				To   jsonv2.MarshalerTo
				Text encoding.TextAppender
			}{Tokens{"b"}, Appended(1)},
		})
		add("fails: encoder's error", Fussy(2))
		add("fails: nothing encoded", Fussy(3))
		add("fails: more than one value encoded", Fussy(4))
	}
}

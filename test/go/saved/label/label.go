// Package label has a type whose insides only its parser can set.
package label

type Label struct{ text string }

func Parse(text string) Label { return Label{text} }

func (l Label) String() string { return l.text }

type Tone string

const Loud Tone = "loud"

package yaml

type Kind uint32

const (
	DocumentNode Kind = 1 << iota
	SequenceNode
	MappingNode
	ScalarNode
)

type Token struct{ Kind Kind }

var ErrSyntax = newError("yaml: syntax")

type syntaxError struct{ text string }

func (e *syntaxError) Error() string { return e.text }

func newError(text string) error { return &syntaxError{text} }

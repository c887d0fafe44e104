// Stands in for go.mod under a Go that is too old for it.
module example.com/spewtest

go 1.19

require (
	github.com/davecgh/go-spew v1.1.1
	github.com/gofrs/uuid v4.4.0+incompatible
	github.com/google/uuid v1.6.0
)

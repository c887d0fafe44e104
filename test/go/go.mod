module example.com/spewtest

go 1.24

require github.com/davecgh/go-spew v1.1.1

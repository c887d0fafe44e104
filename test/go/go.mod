module example.com/spewtest

go 1.24

require (
	github.com/alecthomas/repr v0.5.2
	github.com/davecgh/go-spew v1.1.1
	github.com/gofrs/uuid v4.4.0+incompatible
	github.com/google/uuid v1.6.0
	github.com/kr/pretty v0.3.1
	github.com/kylelemons/godebug v1.1.0
	github.com/sanity-io/litter v1.5.8
)

require (
	github.com/kr/text v0.2.0 // indirect
	github.com/rogpeppe/go-internal v1.9.0 // indirect
)

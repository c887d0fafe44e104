// This path lets the program import the messages that protobuf generates for its own tests.
module google.golang.org/protobuf/spewtest

go 1.26.0

require google.golang.org/protobuf v1.36.12

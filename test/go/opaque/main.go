// Command opaque stops with messages of protobuf's opaque API. If it holds their literals, it compares those.
package main

import (
	"fmt"
	"runtime"

	tree "google.golang.org/protobuf/internal/testprotos/lazy/lazy_opaque"
	pb "google.golang.org/protobuf/internal/testprotos/testeditions/testeditions_opaque"
	"google.golang.org/protobuf/proto"
)

type Case struct {
	// Made was never encoded, and Lazy has been through Unmarshal.
	Made, Lazy proto.Message
	Text       string
}

var cases = map[string]*Case{}

// pasted holds the value of each literal, by the name of its case.
var pasted = map[string][]proto.Message{}

// add makes a case of the messages, which are merged by their bytes.
func add(name string, messages ...proto.Message) {
	made, lazy := messages[0].ProtoReflect().New().Interface(), messages[0].ProtoReflect().New().Interface()
	var data []byte
	for _, message := range messages {
		proto.Merge(made, message)
		data, _ = proto.MarshalOptions{}.MarshalAppend(data, message)
	}
	if err := proto.Unmarshal(data, lazy); err != nil {
		panic(err)
	}
	cases[name] = &Case{made, lazy, fmt.Sprint(made)}
}

func nested(a int32) *pb.TestAllTypes_NestedMessage {
	return pb.TestAllTypes_NestedMessage_builder{A: &a}.Build()
}

func behindLazy(fields pb.TestAllTypes_builder) *pb.TestAllTypes {
	inner := pb.TestAllTypes_NestedMessage_builder{Corecursive: fields.Build()}.Build()
	return pb.TestAllTypes_builder{SingularInt32: 1, OptionalLazyNestedMessage: inner}.Build()
}

func node(text string, inner tree.Node_builder) *tree.Node {
	return tree.Node_builder{String: &text, Nested: inner.Build()}.Build()
}

func main() {
	add("every kind", behindLazy(pb.TestAllTypes_builder{
		SingularSint64: -5, SingularString: "plain", SingularBytes: []byte{1},
		OptionalInt32: new(int32(0)), OptionalBool: new(false), OptionalFloat: new(float32(0.5)),
		OptionalString: new(""), OptionalBytes: []byte{}, OptionalNestedEnum: pb.TestAllTypes_BAR.Enum(),
		OptionalLazyNestedMessage: nested(2), DefaultInt64: new(int64(-1)),
		RepeatedInt32: []int32{1, -2}, RepeatedString: []string{"a", ""},
		RepeatedNestedMessage:  []*pb.TestAllTypes_NestedMessage{nested(3), {}},
		MapInt32Int32:          map[int32]int32{0: 0, 4: 5},
		MapStringNestedMessage: map[string]*pb.TestAllTypes_NestedMessage{"k": nested(6)},
		OneofNestedMessage:     nested(7), OneofOptionalUint32: new(uint32(0)),
	}))
	add("merged",
		behindLazy(pb.TestAllTypes_builder{OneofUint32: new(uint32(1)), RepeatedBool: []bool{true}, MapBoolBool: map[bool]bool{true: true}}),
		behindLazy(pb.TestAllTypes_builder{OneofString: new("last"), RepeatedBool: []bool{false}, MapBoolBool: map[bool]bool{true: false}}))
	add("one", node("a", tree.Node_builder{Int32: new(int32(1)), Bytes: []byte("hunter2-hunter2")}))
	add("two", node("a", tree.Node_builder{Int32: new(int32(2)), Bytes: []byte("hunter2-hunter2"), Int64: new(int64(0))}))
	add("unset", &tree.Node{})
	newer := node("a", tree.Node_builder{})
	newer.GetNested().ProtoReflect().SetUnknown([]byte{0xa0, 0x01, 7})
	add("unknown field", newer)
	add("group", behindLazy(pb.TestAllTypes_builder{Optionalgroup: &pb.TestAllTypes_OptionalGroup{}}))

	if len(pasted) == 0 {
		runtime.Breakpoint()
	}
	for name, literals := range pasted {
		for _, literal := range literals {
			fmt.Println(name, proto.Equal(literal, cases[name].Made))
		}
	}
}

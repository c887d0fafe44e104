// Package rpc is a gRPC service on loopback.
package rpc

import (
	"context"
	"math"
	"net"
	"time"

	"example.com/services/orderpb"
	"example.com/services/shop"
	. "example.com/services/watch"
	"go.uber.org/zap"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/anypb"
	"google.golang.org/protobuf/types/known/durationpb"
	"google.golang.org/protobuf/types/known/emptypb"
	"google.golang.org/protobuf/types/known/structpb"
	"google.golang.org/protobuf/types/known/timestamppb"
	"google.golang.org/protobuf/types/known/wrapperspb"
)

type service struct {
	orderpb.UnimplementedOrdersServer
	log *zap.SugaredLogger
}

type Result struct {
	Order *orderpb.Order
	Err   error
}

func (s *service) Place(ctx context.Context, order *orderpb.Order) (*orderpb.Order, error) {
	s.log.Debug("place")
	tenant := metadata.ValueFromIncomingContext(ctx, "tenant")
	detailed := Must(status.New(codes.InvalidArgument, "bad item").WithDetails(order.Items[0]))
	unknown := &emptypb.Empty{}
	Check(proto.Unmarshal(Must(proto.Marshal(&orderpb.Item{Sku: "a", Quantity: 3, Weight: 1})), unknown))
	odd := &orderpb.Order{State: 9, Payment: &orderpb.Order_Voucher{}, Signature: []byte("\x00\xff\"é\u0080"), Items: []*orderpb.Item{{Weight: math.Inf(-1)}, {Weight: 1e21}, {}}}
	Stop(Data("message", order), Data("item", order.Items[0]), Data("items", order.Items), Data("enum", order.State), Data("oneof", order.Payment),
		Data("timestamp", order.Placed), Data("duration", order.Timeout), Data("wrapper", order.Note), Data("struct", order.Extra),
		Data("any", order.Attachment), Data("odd message", odd), Data("metadata", metadata.Pairs("tenant", tenant[0])), Data("code", codes.NotFound),
		Data("status error", Result{Err: status.Error(codes.NotFound, "no")}), Data("detailed status", detailed), Data("detailed error", detailed.Err()),
		Data("statuses", []*status.Status{status.New(codes.OK, "")}), Other("unknown fields", unknown), Other("call context", ctx))
	return &orderpb.Order{Id: order.Id, Labels: map[string]string{"tenant": tenant[0]}}, nil
}

func Run() {
	listener := Must(net.Listen("tcp", "127.0.0.1:0"))
	server := grpc.NewServer()
	orderpb.RegisterOrdersServer(server, &service{log: Must(zap.NewProduction()).Sugar()})
	go server.Serve(listener)
	defer server.Stop()
	connection := Must(grpc.NewClient(listener.Addr().String(), grpc.WithTransportCredentials(insecure.NewCredentials()), grpc.WithNoProxy()))
	defer connection.Close()
	item := &orderpb.Item{Sku: "A-1", Quantity: 2, Offsets: []int64{-1, 300}, Weight: 0.25, Stock: map[string]uint32{"north": 4}}
	order := &orderpb.Order{
		Id:         7,
		State:      orderpb.State_STATE_SHIPPED,
		Items:      []*orderpb.Item{item, {Sku: "B-2"}},
		Payment:    &orderpb.Order_CardToken{CardToken: "tok_hunter2"},
		Labels:     map[string]string{"b": "2", "a": "1"},
		Placed:     timestamppb.New(shop.Noon),
		Timeout:    durationpb.New(90 * time.Second),
		Note:       wrapperspb.String("ring twice"),
		Extra:      Must(structpb.NewStruct(map[string]any{"n": 1.5, "list": []any{"a", nil}})),
		Attachment: Must(anypb.New(item)),
		Gift:       new(false),
	}
	Must(orderpb.NewOrdersClient(connection).Place(metadata.AppendToOutgoingContext(context.Background(), "tenant", "t-1"), order))
}

// Command served stops twice in an HTTP handler, beside a list of filled pods.
package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"reflect"
	"runtime"

	corev1 "k8s.io/api/core/v1"
)

// fill gives every exported field a value, and every list and map one member.
func fill(v reflect.Value, seed int) {
	switch v.Kind() {
	case reflect.Pointer:
		v.Set(reflect.New(v.Type().Elem()))
		fill(v.Elem(), seed)
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		fill(v.Index(0), seed)
	case reflect.Map:
		key, value := reflect.New(v.Type().Key()).Elem(), reflect.New(v.Type().Elem()).Elem()
		fill(key, seed)
		fill(value, seed)
		v.Set(reflect.MakeMap(v.Type()))
		v.SetMapIndex(key, value)
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Field(i).CanSet() {
				fill(v.Field(i), seed)
			}
		}
	case reflect.String:
		v.SetString(fmt.Sprint("text ", seed))
	case reflect.Int, reflect.Int32, reflect.Int64:
		v.SetInt(int64(seed))
	}
}

func main() {
	pods := &corev1.PodList{Items: make([]corev1.Pod, 100)}
	for i := range pods.Items {
		fill(reflect.ValueOf(&pods.Items[i]).Elem(), i)
	}
	server := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, request *http.Request) {
		runtime.Breakpoint()
		runtime.Breakpoint()
		runtime.KeepAlive([]any{request, pods})
	}))
	server.Client().Get(server.URL + "/pods?limit=100")
}

package main

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// contents has a text for each pointer, slice and map that a value leads to, with what that holds.
type contents map[reference]string

type reference struct {
	reflect.Type
	address uintptr
	length  int
}

func contentsOf(value any) contents {
	all := contents{}
	all.describe(reflect.ValueOf(value))
	return all
}

func (c contents) describe(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.Pointer, reflect.Slice, reflect.Map:
		key := reference{Type: v.Type(), address: v.Pointer()}
		if v.Kind() == reflect.Slice {
			key.length = v.Len()
		}
		if _, isMet := c[key]; !isMet && !v.IsNil() {
			c[key] = ""
			c[key] = c.describeTarget(v)
		}
		return fmt.Sprint(key.address, key.length)
	case reflect.Interface:
		return c.describe(v.Elem())
	case reflect.Array:
		return c.describeTarget(v)
	case reflect.Struct:
		for index := range v.NumField() {
			parts = append(parts, c.describe(v.Field(index)))
		}
		return strings.Join(parts, ",")
	case reflect.Invalid:
		return "nil"
	}
	return plain(v)
}

func (c contents) describeTarget(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.Pointer:
		return c.describe(v.Elem())
	case reflect.Map:
		for entry := v.MapRange(); entry.Next(); {
			parts = append(parts, c.describe(entry.Key())+":"+c.describe(entry.Value()))
		}
		slices.Sort(parts)
	default:
		for index := range v.Len() {
			parts = append(parts, c.describe(v.Index(index)))
		}
	}
	return strings.Join(parts, ",")
}

// plain calls none of the value's methods, since those are what is being watched.
func plain(v reflect.Value) string {
	switch {
	case v.Kind() == reflect.String:
		return v.String()
	case v.Kind() == reflect.Bool:
		return fmt.Sprint(v.Bool())
	case v.CanInt():
		return fmt.Sprint(v.Int())
	case v.CanUint():
		return fmt.Sprint(v.Uint())
	case v.CanFloat():
		return fmt.Sprint(v.Float())
	case v.CanComplex():
		return fmt.Sprint(v.Complex())
	}
	return fmt.Sprint(v.Pointer())
}

// Package util has no types, and is not named as its folder is.
package util

func Trim() {}

// Package walled cannot be imported from outside names.
package walled

type Garden struct{ Size int }

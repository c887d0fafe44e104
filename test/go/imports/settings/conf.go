// Package conf has the name of two others, and not that of its folder.
package conf

var V = "settings"

func Use() any { return &V }

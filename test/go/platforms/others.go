//go:build !windows

package main

func addSystemValues() {}

func afterBreakpoint() {}

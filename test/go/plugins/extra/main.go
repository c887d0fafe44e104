package main

type Own struct{ N int }

type Level int

const High Level = 1

func Run() {}

func Values() []any { return []any{"kept", Own{1}, &Own{2}, High, Run} }

func main() {}

package main

// static int answer(void) { return 42; }
import "C"

import (
	"fmt"
	"os"
	"time"
	"unsafe"
)

func declinedReadingAFile() string { text, _ := os.ReadFile("main.go"); return string(text) }
func declinedGoroutine() string    { go func() {}(); return "" }
func declinedReceiving() string    { var c chan string; return <-c }
func declinedSelect() string {
	fmt.Println("evaluated")
	println("evaluated")
	select {}
}
func declinedClock() string    { return time.Now().String() }
func declinedSleeping() string { time.Sleep(1); return "" }
func declinedHeldLock() string { held.Lock(); return "" }
func declinedCgo() string      { return fmt.Sprint(C.answer()) }
func declinedPointerArithmetic() string {
	pair := [2]byte{}
	return string(*(*byte)(unsafe.Add(unsafe.Pointer(&pair), 2)))
}
func declinedDespiteRecover() (text string) {
	defer func() { text = fmt.Sprint(recover()) }()
	go func() {}()
	return ""
}

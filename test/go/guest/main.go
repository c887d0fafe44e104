//go:build linux

// Command guest is the first process of a virtual machine that has no network.
//
// It loads the kernel modules in /modules, runs the command that the kernel hands it, and turns the
// machine off. If the command dials /socket, it is joined to the host by the first serial port.
package main

import (
	"io"
	"log"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"unsafe"
)

const (
	socketPort = "/dev/vport0p1"
	reportPort = "/dev/vport0p2"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Panic(err)
	}
	return value
}

func loadModule(file string) {
	image := must(os.ReadFile(file))
	var noOptions byte
	_, _, errno := syscall.Syscall(syscall.SYS_INIT_MODULE, uintptr(unsafe.Pointer(&image[0])), uintptr(len(image)), uintptr(unsafe.Pointer(&noOptions)))
	if errno != 0 {
		log.Panic(file, ": ", errno)
	}
}

// awaitPort returns when the port can be opened, which is a little after its driver is loaded.
func awaitPort(name string) *os.File {
	for {
		if port, err := os.OpenFile(name, os.O_RDWR, 0); err == nil {
			return port
		}
		runtime.Gosched()
	}
}

func join(listener net.Listener, port *os.File) {
	socket := must(listener.Accept())
	go io.Copy(port, socket)
	io.Copy(socket, port)
	socket.Close()
}

func main() {
	must(0, syscall.Mount("proc", "/proc", "proc", 0, ""))
	must(0, syscall.Mount("dev", "/dev", "devtmpfs", 0, ""))
	for _, file := range must(filepath.Glob("/modules/*")) {
		loadModule(file)
	}
	awaitPort(reportPort).Close()
	go join(must(net.Listen("unix", "/socket")), awaitPort(socketPort))
	command := exec.Command(os.Args[1], os.Args[2:]...)
	command.Stdout, command.Stderr = os.Stdout, os.Stderr
	must(0, command.Run())
	must(0, syscall.Reboot(syscall.LINUX_REBOOT_CMD_POWER_OFF))
}

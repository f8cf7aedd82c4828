//go:build unix

package project

import (
	"os"
	"syscall"
)

// Become replaces this process with a program, which sees the same command line. It returns only an error.
func Become(program string) error {
	return syscall.Exec(program, os.Args, os.Environ())
}

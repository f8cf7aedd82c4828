//go:build !unix

package project

import (
	"os"
	"os/exec"
)

// Become runs a program with this command line, and exits with its status. It returns only an error.
// The console sends Ctrl-C to both processes, so nothing need be passed on.
func Become(program string) error {
	command := exec.Command(program)
	command.Args = os.Args
	command.Stdin, command.Stdout, command.Stderr = os.Stdin, os.Stdout, os.Stderr
	err := command.Run()
	if command.ProcessState != nil {
		os.Exit(command.ProcessState.ExitCode())
	}
	return err
}

package cli

import (
	"context"
	"errors"
	"io"
	"os/exec"
	"regexp"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	_ "github.com/nedsim/nedsim/library"
	_ "github.com/nedsim/nedsim/networks"
)

// TestMain puts this test program on the PATH as nedsim.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"nedsim": Main}) }

func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	return Execute(ctx, Options{}, args, stdout, stderr)
}

func TestRunScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/run", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// status N COMMAND... wants the command to end with exit status N.
		"status": func(ts *testscript.TestScript, _ bool, args []string) {
			status := 0
			if exit, ok := errors.AsType[*exec.ExitError](ts.Exec(args[1], args[2:]...)); ok {
				status = exit.ExitCode()
			}
			if strconv.Itoa(status) != args[0] {
				ts.Fatalf("exit status %d", status)
			}
		},
		// capture NAME REGEXP sets a variable to the first group in the last command's output.
		"capture": func(ts *testscript.TestScript, _ bool, args []string) {
			match := regexp.MustCompile(args[1]).FindStringSubmatch(ts.ReadFile("stdout"))
			if match == nil {
				ts.Fatalf("no match")
			}
			ts.Setenv(args[0], match[1])
		},
	}})
}

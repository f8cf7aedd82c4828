package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/results"
	"github.com/nedsim/nedsim/ned"
)

// Options are what a program adds to the command line.
type Options struct {
	Commands []Command
	Formats  []Format
}

// A Format is a way to write results, which "export --format NAME" chooses.
type Format struct {
	Name string // not that of a built-in format
	// Write gets the runs and results that the flags of export select.
	Write func(ctx context.Context, w io.Writer, study *results.Study) error
}

// A Command is a command of one's own. It replaces a built-in one of the same name.
type Command struct {
	Name      string // one word; or two, to put it under another command
	Arguments string // for the help, as in "FILE..."
	Help      string // the first line stands in the list of commands

	// Flags, if set, declares the flags. They are typed with two dashes, or with one if the name is one letter.
	Flags func(*flag.FlagSet)
	// LoadsModel gives the command a TARGET and the flags -c, -n, --set and --strict, as run has them.
	LoadsModel bool
	// Run does the work. An error is printed, and makes the exit status 1, or 2 if it matches [ErrUsage].
	Run func(ctx context.Context, call Call) error
}

// A Call is what a [Command] is run with.
type Call struct {
	Args           []string   // those that are not flags
	Model          *ned.Model // if the command loads one
	Stdout, Stderr io.Writer
}

// ErrUsage is for a [Command] to wrap when its flags or arguments make no sense.
var ErrUsage = errors.New("bad usage")

func (c Command) addTo(root *cobra.Command) {
	words := strings.Fields(c.Name)
	if len(words) == 0 || c.Run == nil {
		panic(fmt.Sprintf("nedsim: the cli.Command %q needs a Name and a Run", c.Name))
	}
	parent := root
	for _, word := range words[:len(words)-1] {
		if childOf(parent, word) == nil {
			parent.AddCommand(&cobra.Command{Use: word})
		}
		parent = childOf(parent, word)
	}
	name := words[len(words)-1]
	if replaced := childOf(parent, name); replaced != nil {
		parent.RemoveCommand(replaced)
	}
	parent.AddCommand(c.asCobra(name))
}

func childOf(parent *cobra.Command, name string) *cobra.Command {
	for _, child := range parent.Commands() {
		if child.Name() == name {
			return child
		}
	}
	return nil
}

func (c Command) asCobra(name string) *cobra.Command {
	var t target
	short, _, _ := strings.Cut(c.Help, "\n")
	cmd := &cobra.Command{Use: strings.TrimSpace(name + " " + c.Arguments), Short: short, Long: c.Help}
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		call := Call{Args: args, Stdout: cmd.OutOrStdout(), Stderr: cmd.ErrOrStderr()}
		if c.LoadsModel {
			if call.Model, err = t.load(cmd, args); err != nil {
				return err
			}
			call.Args = args[min(1, len(args)):]
		}
		return c.Run(cmd.Context(), call)
	}
	if c.LoadsModel {
		cmd.Use = strings.TrimSpace(name + " [TARGET] " + c.Arguments)
		t.addFlags(cmd)
	}
	if c.Flags != nil {
		flags := flag.NewFlagSet(name, flag.ContinueOnError)
		c.Flags(flags)
		cmd.Flags().AddGoFlagSet(flags)
	}
	return cmd
}

package cli

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/ned"
)

// target holds the flags that say which model a command works on.
type target struct {
	config  string
	nedPath []string
	set     []string
	strict  bool

	// Only run has flags for these.
	resultDir string
	started   time.Time
	processID int
}

func (t *target) addFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&t.config, "config", "c", "", "choose the configuration `NAME` (default General)")
	flags.StringArrayVarP(&t.nedPath, "ned-path", "n", nil, "load the NED files under `DIR:DIR`")
	flags.StringArrayVar(&t.set, "set", nil, "set a parameter, option or variable as `KEY=VALUE`, beating the file")
	flags.BoolVar(&t.strict, "strict", false, "treat warnings as errors")
	if cmd.ValidArgsFunction == nil {
		cmd.ValidArgsFunction = completeTarget
	}
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc("config", t.completeConfig)
}

// options returns the flags as package ned takes them.
func (t *target) options() ned.Options {
	o := ned.Options{Config: t.config, Set: t.set, ResultDir: t.resultDir, Started: t.started, ProcessID: t.processID}
	for _, list := range t.nedPath {
		// OMNeT++'s scripts separate folders with a semicolon on any system.
		for part := range strings.SplitSeq(list, ";") {
			o.NEDPath = append(o.NEDPath, filepath.SplitList(part)...)
		}
	}
	return o
}

// open loads the model that the only argument names, or that of the current folder. The further
// assignments beat those of --set.
func (t *target) open(args []string, set ...string) (*ned.Model, error) {
	for _, assignment := range t.set {
		if key, _, ok := strings.Cut(assignment, "="); !ok || strings.TrimSpace(key) == "" {
			return nil, usageErrorf("--set needs KEY=VALUE, as in --set '**.serviceTime=2s', not %q", assignment)
		}
	}
	o := t.options()
	o.Set = slices.Concat(o.Set, set)
	return ned.Load(targetName(args), o)
}

// load is open, and prints the model's warnings.
func (t *target) load(cmd *cobra.Command, args []string) (*ned.Model, error) {
	model, err := t.open(args)
	if err != nil {
		return nil, err
	}
	if err := t.warn(cmd, model.Warnings()); err != nil {
		return nil, err
	}
	return model, nil
}

// warn prints warnings, or returns them as an error under --strict.
func (t *target) warn(cmd *cobra.Command, warnings []error) error {
	if t.strict && len(warnings) > 0 {
		return fmt.Errorf("%w\n--strict makes warnings errors", errors.Join(warnings...))
	}
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", warning)
	}
	return nil
}

func targetName(args []string) string {
	if len(args) == 0 {
		return "."
	}
	return args[0]
}

// completeTarget offers the examples that start with what was typed, and else leaves it to the shell.
func completeTarget(_ *cobra.Command, args []string, typed string) ([]cobra.Completion, cobra.ShellCompDirective) {
	var names []cobra.Completion
	for _, example := range ned.Examples() {
		if len(args) == 0 && typed != "" && strings.HasPrefix(example.Name, typed) {
			names = append(names, cobra.CompletionWithDesc(example.Name, example.Description))
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

func (t *target) completeConfig(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	o := t.options()
	o.Config = ""
	var names []cobra.Completion
	if model, err := ned.Load(targetName(args), o); err == nil {
		for _, c := range model.Configs() {
			names = append(names, cobra.CompletionWithDesc(c.Name, c.Description))
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}

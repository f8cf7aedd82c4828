package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/project"
	"github.com/nedsim/nedsim/kernel/phrase"
)

// handOver lets the stock binary serve a model that has its own Go code: it builds
// the user's program and becomes it. It returns nil if there is no such program.
func handOver(cmd *cobra.Command, args []string) error {
	var path string
	switch cmd.Name() {
	case "run", "runs", "describe", "check", "races", "view":
		path = targetName(args)
	case "doc":
		path = targetName(args[min(1, len(args)):])
	case "new": // only the user's program knows which types it has registered
		if from := cmd.Flag("from").Value.String(); !isExample(from) && (from != "" || project.HoldsModel(targetName(args))) {
			path = targetName(append(args, cmp.Or(from, ".")))
		}
	}
	if path == "" {
		return nil
	}
	if !project.IsStock() {
		warnOfMethods(cmd, path)
	}
	return handOverTo(cmd.Context(), path, cmd.ErrOrStderr())
}

// warnOfMethods looks for mistakes that only the source of a project shows.
func warnOfMethods(cmd *cobra.Command, path string) {
	folder := project.FindMain(path)
	if folder == "" {
		return
	}
	for _, warning := range project.UncalledMethods(folder) {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", phrase.Printable(warning))
	}
}

// handOverTo becomes the program of the project that a file or folder is in, if there is one.
func handOverTo(ctx context.Context, path string, messages io.Writer) error {
	if !project.IsStock() {
		return nil
	}
	folder := project.FindMain(path)
	if folder == "" {
		return nil
	}
	program, err := project.Build(ctx, folder, messages)
	if err != nil {
		return err
	}
	return project.Become(program)
}

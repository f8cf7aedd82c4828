package cli

import (
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nedsim/nedsim/cmd/internal/output"
	"github.com/nedsim/nedsim/cmd/results"
	"github.com/nedsim/nedsim/kernel/phrase"
)

// exportOwn is the command export for a format that is not built in.
func (r *resultFlags) exportOwn(cmd *cobra.Command, formats []Format, name, file string, paths []string) error {
	at := slices.IndexFunc(formats, func(f Format) bool { return f.Name == name })
	if at < 0 {
		if err := handOverTo(cmd.Context(), ".", cmd.ErrOrStderr()); err != nil {
			return err
		}
		names := slices.Clone(builtInFormats)
		for _, f := range formats {
			names = append(names, f.Name)
		}
		return usageErrorf("there is no --format %q; there are %s", name, phrase.List(names, 20))
	}
	for _, flag := range []string{"kind", "json", "compare", "window"} {
		if cmd.Flags().Changed(flag) {
			return usageErrorf("--%s does not go with --format %s; leave it out", flag, name)
		}
	}
	if err := checkOutput(file); err != nil {
		return err
	}
	if len(paths) == 0 {
		paths = []string{"results"}
	}
	study, err := results.Read(cmd.Context(), results.Options{
		Configs: r.Configs, Runs: r.Runs, Select: r.Select, Derive: r.Derive, Incomplete: r.Incomplete, Confidence: float64(r.confidence),
	}, paths...)
	if err != nil {
		return err
	}
	for _, warning := range study.Warnings {
		cmd.PrintErrln("warning:", warning)
	}
	write := func(w io.Writer) error { return formats[at].Write(cmd.Context(), w, study) }
	if file == "" || file == "-" {
		return write(cmd.OutOrStdout())
	}
	return output.Replace(file, write)
}

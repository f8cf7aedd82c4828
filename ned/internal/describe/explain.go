package describe

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
	"github.com/nedsim/nedsim/module"
	"github.com/nedsim/nedsim/ned/internal/build"
)

// Explanation writes a parameter's value, the line that set it and the lines
// that it beat. network is nil if the build failed, and then there is no value.
func Explanation(w io.Writer, network *module.Builder, x *build.Explanation) error {
	p := newPrinter(w, network)
	switch {
	case network == nil:
		p.printf("%s\n", x.Found)
	case x.Owner == nil:
		p.printf("%s: typename = %q\n", strings.TrimSuffix(x.Found, ".typename"), x.TypeName)
	default:
		name := x.Found[len(x.Owner.Path())+1:]
		slot := slices.IndexFunc(x.Owner.Type().Params, func(p module.ParamDecl) bool { return p.Name == name })
		p.printf("%s: %s\n", x.Owner.Path(), p.assignment(x.Owner, slot))
	}
	winner := slices.IndexFunc(x.Candidates, func(o build.Candidate) bool { return o.Wins })
	if winner < 0 {
		p.printf("\nNo line gives it a value.\n")
	} else {
		p.printf("\nSet by\n")
		p.candidate(x.Candidates[winner])
	}
	heading := "\nThese match too\n"
	for _, candidate := range x.Candidates {
		if !candidate.Wins {
			p.printf("%s", heading)
			p.candidate(candidate)
			p.printf("        %s\n", candidate.Why)
			heading = ""
		}
	}
	return p.Flush()
}

func (p printer) candidate(o build.Candidate) {
	place := o.Pos.String()
	if place != "" && o.Section != "" && o.Section != "--set" {
		place += " [" + o.Section + "]"
	}
	p.printf("    %s: %s\n", phrase.PrintableLines(cmp.Or(place, o.Section)), oneLine(o.Line))
}

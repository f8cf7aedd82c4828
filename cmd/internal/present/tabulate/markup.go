package tabulate

import (
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/nedsim/nedsim/kernel/phrase"
)

var markdownSyntax = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~$#]")

func escapeMarkdown(text string) string {
	return markdownSyntax.ReplaceAllString(phrase.Printable(text), `\$0`)
}

func (t Table) writeMarkdown(w io.Writer) {
	if t.Title != "" {
		fmt.Fprintf(w, "**%s**\n\n", escapeMarkdown(t.Title))
	}
	for i, cells := range t.lines(escapeMarkdown) {
		fmt.Fprintf(w, "| %s |\n", strings.Join(cells, " | "))
		if i == 0 {
			fmt.Fprintf(w, "|%s\n", t.alignments(":---|", "---:|"))
		}
	}
}

func (t Table) alignments(left, right string) (text string) {
	for _, c := range t.Columns {
		if c.Numeric {
			text += right
		} else {
			text += left
		}
	}
	return text
}

// The braces keep a bracket or star at the start of a row from being read as an argument of the \\ before it.
var latexSyntax = strings.NewReplacer(
	`\`, `\textbackslash{}`, "~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "_", `\_`, "%", `\%`, "[", "{[}", "]", "{]}", "*", "{*}",
	"---", "-{}-{}-", "--", "-{}-", `"`, `\texttt{\char34}`, "`", `\textasciigrave{}`, "≤", `$\leq$`, "≥", `$\geq$`,
	"±", `$\pm$`, "×", `$\times$`, "µ", `$\mu$`,
)

var signedOrScientific = regexp.MustCompile(`^(?:(-[\d.]+)|(-?[\d.]+)e\+?(-?)0*(\d+))$`)

func escapeLaTeX(text string) string {
	switch parts := signedOrScientific.FindStringSubmatch(text); {
	case parts == nil:
		return latexSyntax.Replace(phrase.Printable(text))
	case parts[1] != "":
		return "$" + text + "$"
	default:
		return fmt.Sprintf(`$%s\times10^{%s%s}$`, parts[2], parts[3], parts[4])
	}
}

// writeLaTeX writes a tabular that needs no package. The document gives it its float and caption.
func (t Table) writeLaTeX(w io.Writer) {
	fmt.Fprintf(w, "\\begin{tabular}{%s}\n", t.alignments("l", "r"))
	if t.Title != "" {
		fmt.Fprintf(w, "\\multicolumn{%d}{l}{%s} \\\\\n", len(t.Columns), escapeLaTeX(t.Title))
	}
	for i, cells := range t.lines(escapeLaTeX) {
		if i < 2 {
			fmt.Fprintln(w, `\hline`)
		}
		fmt.Fprintf(w, "%s \\\\\n", strings.Join(cells, " & "))
	}
	fmt.Fprint(w, "\\hline\n\\end{tabular}\n")
}

package cli

import (
	"regexp"
	"runtime"
	"strings"
)

var plainWord = regexp.MustCompile(`^[\w./:,=+-]+$`)

// shellLine joins words into a command that can be pasted into a POSIX shell or, on Windows, PowerShell.
func shellLine(words []string) string {
	quote := `'\''`
	if runtime.GOOS == "windows" {
		quote = `''`
	}
	quoted := make([]string, len(words))
	for i, word := range words {
		bare := word
		if runtime.GOOS == "windows" {
			bare = strings.NewReplacer(`\`, "/", ",", " ").Replace(word) // there a comma makes a list
		}
		quoted[i] = word
		if !plainWord.MatchString(bare) {
			quoted[i] = "'" + strings.ReplaceAll(word, "'", quote) + "'"
		}
	}
	return strings.Join(quoted, " ")
}

package config

import (
	"errors"
	"regexp"
	"strings"
	"unicode"

	"github.com/BurntSushi/toml"

	"github.com/nedsim/nedsim/ned/internal/source"
)

func checkTOML(file *source.File) error {
	_, err := toml.Decode(file.Text, new(toml.Primitive))
	problem, ok := errors.AsType[toml.ParseError](err)
	if !ok {
		return err
	}
	pos := file.At(problem.Position.Start)
	return source.Errorf(pos, "%s", problem.Message).WithHint("%s", tomlHint(pos.Line(), problem.Message))
}

// tomlHint recognises the habits of ini files and word processors in a line that is not TOML.
func tomlHint(line, message string) string {
	line = strings.TrimSpace(line)
	key, value, assigns := strings.Cut(line, "=")
	key, value = strings.TrimSpace(key), strings.TrimSpace(value)
	switch {
	case strings.Contains(message, "already"):
		return "a key or table may appear only once"
	case strings.Contains(message, "escape"):
		return `write \\ for a backslash, or put the text in 'single quotes'`
	case strings.ContainsAny(line, curlyQuotes):
		return `the line has curly quotes; write straight ones: "`
	case strings.ContainsFunc(line, isOddSpace):
		return "the line has a no-break or other unusual space; type a plain one"
	case strings.HasPrefix(line, "```"):
		return "remove this Markdown fence"
	case isForeignComment(line):
		return commentHint
	case strings.HasPrefix(line, "[Config "):
		return "write [configs." + strings.TrimPrefix(line, "[Config ")
	case !assigns:
		return ""
	case strings.ContainsAny(key, "*?[{$:") && !strings.ContainsAny(key, `"'`):
		return "a key with wildcards or brackets needs quotes: " + quote(strings.TrimPrefix(key, "params."))
	case typoHint(value) != "":
		return typoHint(value)
	case regexp.MustCompile(`^[^"'\[{]`).MatchString(value):
		value, _, _ = strings.Cut(value, "#")
		return "anything but a plain number or a bool needs quotes: " + quote(strings.TrimSpace(value))
	}
	return ""
}

func isOddSpace(r rune) bool { return r > unicode.MaxASCII && unicode.In(r, unicode.Zs, unicode.Cf) }

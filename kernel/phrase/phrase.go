// Package phrase words the parts that messages have in common: counts, lists and "did you mean".
package phrase

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Plural counts a noun, as in "1 run" and "2 runs".
func Plural[N ~int | ~int64 | ~uint64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// List joins at most limit items and counts the rest, as in "a, b and 3 more". The result is [Printable].
func List(items []string, limit int) string {
	if len(items) > limit {
		return Printable(fmt.Sprintf("%s and %d more", strings.Join(items[:limit], ", "), len(items)-limit))
	}
	return Printable(strings.Join(items, ", "))
}

// Printable writes out control characters, so that a name cannot steer a terminal or break a line.
func Printable(text string) string {
	unfit := func(r rune) bool { return !unicode.IsGraphic(r) }
	if !strings.ContainsFunc(text, unfit) {
		return text
	}
	var clean strings.Builder
	for _, r := range text {
		if unfit(r) {
			clean.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			clean.WriteRune(r)
		}
	}
	return clean.String()
}

// PrintableLines is [Printable] for a text that keeps its line ends and tabs.
func PrintableLines(text string) string {
	var clean strings.Builder
	for {
		at := strings.IndexAny(text, "\n\t")
		if at < 0 {
			return clean.String() + Printable(text)
		}
		clean.WriteString(Printable(text[:at]) + text[at:at+1])
		text = text[at+1:]
	}
}

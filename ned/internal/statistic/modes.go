package statistic

import (
	"slices"
	"strings"
)

// modeLists are the modes that a statistic declares.
type modeLists struct {
	usual, all []string // without and with those marked "?"
}

func declaredModes(record []string) (lists modeLists) {
	for _, text := range record {
		mode, optional := strings.CutSuffix(strings.TrimSpace(text), "?")
		mode = unquote(strings.TrimSpace(mode)) // quotes that a "?" follows are still there
		if mode == "" {
			continue
		}
		lists.all = appendNew(lists.all, mode)
		if !optional {
			lists.usual = appendNew(lists.usual, mode)
		}
	}
	return lists
}

// choose applies a value of result-recording-modes.
func (lists modeLists) choose(option string) (modes []string) {
	items := splitList(option)
	if len(items) == 1 && items[0] == "-" {
		return nil
	}
	if len(items) > 0 && strings.ContainsAny(items[0][:1], "+-") {
		modes = slices.Clone(lists.usual)
	}
	for _, item := range items {
		if name, remove := strings.CutPrefix(item, "-"); remove {
			unwanted := lists.expand(name)
			modes = slices.DeleteFunc(modes, func(mode string) bool { return slices.Contains(unwanted, mode) })
		} else {
			modes = appendNew(modes, lists.expand(strings.TrimPrefix(item, "+"))...)
		}
	}
	return modes
}

func (lists modeLists) expand(name string) []string {
	switch name = unquote(strings.TrimSpace(name)); name {
	case "default":
		return lists.usual
	case "all":
		return lists.all
	case "":
		return nil
	}
	return []string{name}
}

func appendNew(list []string, items ...string) []string {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// splitList splits at commas outside parentheses, and drops empty items. Quotes
// may stand around the list or around its items.
func splitList(text string) (items []string) {
	text = unquote(strings.TrimSpace(text))
	depth, start := 0, 0
	for i, c := range text + "," {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ',' && depth <= 0 || i == len(text):
			if item := unquote(strings.TrimSpace(text[start:i])); item != "" {
				items = append(items, item)
			}
			start = i + 1
		}
	}
	return items
}

func unquote(text string) string {
	if strings.Count(text, `"`) == 2 && text[0] == '"' && text[len(text)-1] == '"' {
		return text[1 : len(text)-1]
	}
	return text
}

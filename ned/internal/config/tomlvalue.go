package config

import "strings"

// expression returns the text in { expr = "..." }.
func (v *tomlValue) expression() (*tomlValue, bool) {
	if len(v.fields) == 1 && v.fields[0].key == "expr" {
		return v.fields[0].value, true
	}
	return v, false
}

func (v *tomlValue) list() []*tomlValue {
	if v.kind == tomlArray {
		return v.items
	}
	return []*tomlValue{v}
}

// joined writes an array as the list that an option takes.
func (v *tomlValue) joined(option string) string {
	texts := make([]string, len(v.items))
	for i, item := range v.items {
		texts[i] = item.plain()
	}
	switch {
	case strings.HasPrefix(option, "ned-"):
		return strings.Join(texts, ";")
	case option == "derive":
		return strings.Join(texts, "; ")
	}
	return strings.Join(texts, ",")
}

// plain returns a string's text as it is, and any other value in NED syntax.
func (v *tomlValue) plain() string {
	if v.kind == tomlString {
		return v.text
	}
	return v.ned()
}

// ned writes a value as a NED expression, in which arrays and tables are objects.
func (v *tomlValue) ned() string {
	if inner, ok := v.expression(); ok {
		return inner.plain()
	}
	var parts []string
	switch v.kind {
	case tomlString:
		return quote(v.text)
	case tomlArray:
		for _, item := range v.items {
			parts = append(parts, item.ned())
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case tomlTable:
		for _, field := range v.fields {
			parts = append(parts, quote(field.key)+": "+field.value.ned())
		}
		return "{" + strings.Join(parts, ", ") + "}"
	}
	return v.text
}
